import type { Progress } from '../../base/progress.ts';
import { dot } from '../../stats/moments.ts';
import { forEachBlock, type Centred } from './blocks.ts';

/** Far below rounding noise in columns scaled to about 1; reflecting it would underflow. */
const NEGLIGIBLE_SQUARES = 1e-200;

/**
 * The rows of R in the matrix's QR decomposition. Householder reflections fold one block of rows
 * at a time into R: unlike the cross-product, that keeps the small components.
 */
export function householderFactor(matrix: Centred, progress: Progress): Float64Array[] {
  const size = matrix.columns.length;
  const factor = Array.from({ length: size }, () => new Float64Array(size + 3));
  forEachBlock(matrix, progress, (block) => {
    for (let k = 0; k < size; k++) eliminate(block, factor[k], k, size);
  });
  return factor.map((row) => row.subarray(0, size));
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
