import type { ColumnHead } from '../../electron/protocol/views.ts';

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 34;
export const GUTTER_WIDTH = 72;

/** Well below the tallest box that Chromium lays out, also on a dense screen at high zoom. */
const TALLEST_BOX = 4_000_000;
export const NARROWEST_COLUMN = 56;
/** A column is wider than this only where the table has room to spare. */
const USUAL_WIDEST = 260;
const MOST_EXTRA = 60;
const LETTER_WIDTH = 7.8;
const CELL_PADDING = 22;
const HEADER_PADDING = 46;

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

/** Each column as wide as its name and cells. Spare room goes first to those that would be cut. */
export function fittedWidths(columns: readonly ColumnHead[], viewWidth: number): number[] {
  const needed = columns.map(({ name, letters }) =>
    Math.ceil(
      Math.max(
        NARROWEST_COLUMN,
        HEADER_PADDING + LETTER_WIDTH * name.length,
        CELL_PADDING + LETTER_WIDTH * letters,
      ),
    ),
  );
  let spare = needed.reduce((room, width) => room - Math.min(width, USUAL_WIDEST), viewWidth);
  const widths = needed.map((width) => {
    const gain = Math.max(0, Math.min(spare, width - USUAL_WIDEST));
    spare -= gain;
    return Math.min(width, USUAL_WIDEST) + gain;
  });
  const extra = Math.max(0, Math.min(MOST_EXTRA, Math.floor(spare / widths.length)));
  return widths.map((width) => width + extra);
}

/** Where each column starts, and last where the table ends. */
export function columnEdges(widths: readonly number[]): number[] {
  const edges = [0];
  widths.forEach((width, at) => edges.push(edges[at] + width));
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
