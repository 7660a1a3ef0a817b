import type { Progress } from '../../base/progress.ts';

const BLOCK_ROWS = 256;

export const blockRowsOf = (rowCount: number): number =>
  Math.ceil(rowCount / Math.ceil(rowCount / BLOCK_ROWS));

/** The matrix (column - mean) / scale, which is never built whole. */
export interface Centred {
  readonly columns: readonly Float64Array[];
  readonly means: readonly number[];
  readonly scales: readonly number[];
}

/**
 * Hands `visit` one block of rows after another, small enough for the processor's cache. A block
 * is filled up with rows of zeros, and has three more columns of zeros for tiles that overhang.
 */
export function forEachBlock(
  { columns, means, scales }: Centred,
  progress: Progress,
  visit: (block: Float64Array[]) => void,
): void {
  const rowCount = columns[0].length;
  const blockRows = blockRowsOf(rowCount);
  const storage = new Float64Array((columns.length + 3) * blockRows);
  const block = Array.from({ length: columns.length + 3 }, (_, j) =>
    storage.subarray(j * blockRows, (j + 1) * blockRows),
  );
  for (let start = 0; start < rowCount; start += blockRows) {
    progress(start / rowCount);
    columns.forEach((column, j) => load(block[j], column, start, means[j], 1 / scales[j]));
    visit(block);
  }
}

function load(
  target: Float64Array,
  column: Float64Array,
  start: number,
  mean: number,
  factor: number,
): void {
  const length = Math.min(target.length, column.length - start);
  for (let i = 0; i < length; i++) target[i] = (column[start + i] - mean) * factor;
  if (length < target.length) target.fill(0, length);
}
