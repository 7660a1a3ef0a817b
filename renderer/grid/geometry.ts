import type { ColumnHead } from '../../electron/protocol/views.ts';

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 34;
export const GUTTER_WIDTH = 72;

/** Well below the tallest box that Chromium lays out, also on a dense screen at high zoom. */
const TALLEST_BOX = 4_000_000;
const NARROWEST = { number: 116, date: 156, text: 144 };
const WIDEST_COLUMN = 260;
const MOST_EXTRA = 80;
const LETTER_WIDTH = 8.5;
const HEADER_PADDING = 42;

/** From `start` up to, but without, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

interface Track {
  /** The height of the box that gives the scroll bar its length. */
  readonly height: number;
  /** The furthest that the table can be moved up. */
  readonly mostOffset: number;
  /** Pixels of table for each pixel of scroll bar. */
  readonly ratio: number;
}

/** A table taller than any box gets a shorter one, and a scroll bar that is geared up. */
export function trackOf(rowCount: number, viewHeight: number): Track {
  const full = HEADER_HEIGHT + rowCount * ROW_HEIGHT;
  const height = Math.min(full, TALLEST_BOX);
  const mostOffset = Math.max(0, full - viewHeight);
  return { height, mostOffset, ratio: full > height ? mostOffset / (height - viewHeight) : 1 };
}

/** Where each column starts, and last where the table ends. Spare room is shared out. */
export function columnEdges(columns: readonly ColumnHead[], viewWidth: number): number[] {
  const widths = columns.map(({ name, type }) =>
    Math.min(WIDEST_COLUMN, Math.max(NARROWEST[type], HEADER_PADDING + LETTER_WIDTH * name.length)),
  );
  const spare = viewWidth - widths.reduce((sum, width) => sum + width, 0);
  const extra = Math.max(0, Math.min(MOST_EXTRA, Math.floor(spare / widths.length)));
  const edges = [0];
  widths.forEach((width, at) => edges.push(edges[at] + width + extra));
  return edges;
}

export function visibleColumns(offset: number, view: number, edges: readonly number[]): Range {
  const starts = edges.slice(0, -1);
  const start = Math.max(
    0,
    starts.findLastIndex((edge) => edge <= offset),
  );
  return { start, end: Math.max(start, starts.findLastIndex((edge) => edge < offset + view) + 1) };
}

export function visibleRows(offset: number, view: number, count: number): Range {
  const end = Math.max(0, Math.min(count, Math.ceil((offset + view) / ROW_HEIGHT)));
  return { start: Math.min(end, Math.floor(offset / ROW_HEIGHT)), end };
}

export function indicesOf({ start, end }: Range): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i);
}
