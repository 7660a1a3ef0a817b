import { noProgress, type Progress } from '../base/progress.ts';
import { kernels, scratch } from './kernels.ts';

interface CrossProductOptions {
  /** Each column counts as (column - mean) / scale. */
  readonly means?: readonly number[];
  readonly scales?: readonly number[];
  /** Rows a pass, few enough to stay in the processor's cache. It decides the last bit of a sum. */
  readonly blockRows?: number;
  readonly progress?: Progress;
}

/** The matrix of the dot products of columns without blanks. */
export function crossProducts(
  columns: readonly Float64Array[],
  { means, scales, blockRows: most = 512, progress = noProgress }: CrossProductOptions = {},
): Float64Array[] {
  const rowCount = columns[0]?.length ?? 0;
  const blockRows = Math.min(most, rowCount);
  const panelCount = Math.ceil(columns.length / 4);
  const width = 4 * panelCount;
  const [sums, panels, slice] = scratch([width * width, width * blockRows, blockRows]);
  for (let start = 0; start < rowCount; start += blockRows) {
    progress(start / rowCount);
    const rows = Math.min(blockRows, rowCount - start);
    columns.forEach((column, j) => {
      slice.set(column.subarray(start, start + rows));
      const lane = panels.byteOffset + 32 * blockRows * (j >> 2) + 8 * (j & 3);
      kernels.standardise(
        slice.byteOffset,
        rows,
        means?.[j] ?? 0,
        1 / (scales?.[j] ?? 1),
        lane,
        32,
      );
    });
    kernels.addCrossProducts(panels.byteOffset, panelCount, 32 * blockRows, rows, sums.byteOffset);
  }
  return columns.map((_, i) => {
    for (let j = 0; j < i; j++) sums[i * width + j] = sums[j * width + i];
    return sums.slice(i * width, i * width + columns.length);
  });
}
