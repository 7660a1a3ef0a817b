import type { Progress } from '../../base/progress.ts';
import { dot } from '../../table/moments.ts';

const BLOCK_ROWS = 256;

/** Far below rounding noise in columns scaled to about 1; reflecting it would underflow. */
const NEGLIGIBLE_SQUARES = 1e-200;

/**
 * The rows of R in the QR decomposition of (column - mean) / scale. Householder reflections fold
 * one block of rows at a time into R: unlike the cross-product, that keeps the small components.
 */
export function triangularFactor(
  columns: readonly Float64Array[],
  means: ArrayLike<number>,
  scales: ArrayLike<number>,
  progress: Progress,
): Float64Array[] {
  const size = columns.length;
  const rowCount = columns[0].length;
  const blockRows = Math.ceil(rowCount / Math.ceil(rowCount / BLOCK_ROWS));
  // Three columns of zeros let the reflection always take four columns at once.
  const storage = new Float64Array((size + 3) * blockRows);
  const block = Array.from({ length: size + 3 }, (_, j) =>
    storage.subarray(j * blockRows, (j + 1) * blockRows),
  );
  const factor = Array.from({ length: size }, () => new Float64Array(size + 3));
  for (let start = 0; start < rowCount; start += blockRows) {
    progress(start / rowCount);
    for (let j = 0; j < size; j++) load(block[j], columns[j], start, means[j], 1 / scales[j]);
    for (let k = 0; k < size; k++) eliminate(block, factor[k], k, size);
  }
  return factor.map((row) => row.subarray(0, size));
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
  target.fill(0, length);
}

/** Reflects column `k` of the block into the diagonal of R's row `k`. */
function eliminate(block: Float64Array[], row: Float64Array, k: number, size: number): void {
  const squares = dot(block[k], block[k]);
  if (squares < NEGLIGIBLE_SQUARES) return;
  const norm = Math.sqrt(row[k] * row[k] + squares);
  const diagonal = row[k] > 0 ? -norm : norm;
  const head = row[k] - diagonal;
  const weight = 2 / (head * head + squares);
  row[k] = diagonal;
  for (let j = k + 1; j < size; j += 4) reflectFour(block, row, block[k], j, head, weight);
}

// prettier-ignore
function reflectFour(block: Float64Array[], row: Float64Array, v: Float64Array, j: number, head: number, weight: number): void {
  const a = block[j], b = block[j + 1], c = block[j + 2], d = block[j + 3];
  let sa = head * row[j], sb = head * row[j + 1], sc = head * row[j + 2], sd = head * row[j + 3];
  for (let i = 0; i < v.length; i++) {
    const x = v[i];
    sa += x * a[i]; sb += x * b[i]; sc += x * c[i]; sd += x * d[i];
  }
  sa *= weight; sb *= weight; sc *= weight; sd *= weight;
  row[j] -= sa * head; row[j + 1] -= sb * head; row[j + 2] -= sc * head; row[j + 3] -= sd * head;
  for (let i = 0; i < v.length; i++) {
    const x = v[i];
    a[i] -= sa * x; b[i] -= sb * x; c[i] -= sc * x; d[i] -= sd * x;
  }
}
