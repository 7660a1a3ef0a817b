/** The squared distance between two labels: that of their half indicators, 0.5² + 0.5². */
export const LABEL_GAP = 0.5;

const BLOCK_ROWS = 128;

/** Rows as points, one after another in `data`. */
export interface Points {
  readonly count: number;
  readonly width: number;
  /** The first `labelWidth` coordinates are label codes, which are equal or not. */
  readonly labelWidth: number;
  readonly data: Float64Array;
}

/** One point a row, from columns of equal length. */
export function pointsOf(columns: readonly ArrayLike<number>[], labelWidth = 0): Points {
  const width = columns.length;
  const count = columns[0]?.length ?? 0;
  const data = new Float64Array(count * width);
  // A block of rows at a time, so that the points being written stay in the processor's cache.
  for (let start = 0; start < count; start += BLOCK_ROWS) {
    const end = Math.min(count, start + BLOCK_ROWS);
    for (let axis = 0; axis < width; axis++) {
      const column = columns[axis];
      for (let row = start; row < end; row++) data[row * width + axis] = column[row];
    }
  }
  return { count, width, labelWidth, data };
}
