export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 34;
export const GUTTER_WIDTH = 72;

/** Well below the tallest box that Chromium lays out, also on a dense screen at high zoom. */
const TALLEST_BOX = 4_000_000;
const NARROWEST_COLUMN = 132;
const WIDEST_COLUMN = 260;

/** From `start` up to, but without, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Track {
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

export function columnWidthOf(columnCount: number, viewWidth: number): number {
  const share = Math.floor((viewWidth - GUTTER_WIDTH) / columnCount);
  return Math.min(WIDEST_COLUMN, Math.max(NARROWEST_COLUMN, share));
}

export function visibleRange(offset: number, view: number, size: number, count: number): Range {
  const end = Math.min(count, Math.ceil((offset + view) / size));
  return { start: Math.min(end, Math.floor(offset / size)), end };
}

export function indicesOf({ start, end }: Range): number[] {
  return Array.from({ length: end - start }, (_, i) => start + i);
}
