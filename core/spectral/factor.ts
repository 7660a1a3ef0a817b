import { partOf, type Progress } from '../base/progress.ts';
import { crossProducts } from '../simd/cross-products.ts';
import { meanOf } from '../stats/moments.ts';
import { blockRowsOf, type Centred } from './kernels/blocks.ts';
import { cholesky } from './kernels/cholesky.ts';
import { householderFactor } from './kernels/householder.ts';

/** While each column adds this share of its own, the cross-product costs only a few digits. */
const WELL_CONDITIONED = 1e-3;

/** A small stand-in for a tall matrix: the same means and the same centred cross-products. */
export interface Factor {
  readonly means: Float64Array;
  /** Each centred column's length; 0 for a constant. */
  readonly norms: Float64Array;
  /** The positions of the columns that are not constant. */
  readonly varying: readonly number[];
  /** Over the varying columns, each scaled to length 1. Triangular if rows outnumber columns. */
  readonly rows: Float64Array[];
}

/** `negligible` is the error in a correlation that may be traded for speed; small components go. */
export function factorOf(
  columns: readonly Float64Array[],
  negligible: number,
  progress: Progress,
): Factor {
  const means = Float64Array.from(columns, (column) => meanOf(column));
  const reaches = columns.map((column, j) => reachOf(column, means[j]));
  const varying = reaches.flatMap((reach, j) => (reach > 0 ? [j] : []));
  const rowCount = columns[0]?.length ?? 0;
  const rows =
    varying.length > 0 && rowCount > varying.length
      ? triangularFactor(
          {
            columns: varying.map((j) => columns[j]),
            means: varying.map((j) => means[j]),
            scales: varying.map((j) => reaches[j]),
          },
          negligible,
          progress,
        )
      : Array.from({ length: Math.min(rowCount, varying.length) }, (_, i) =>
          Float64Array.from(varying, (j) => (columns[j][i] - means[j]) / reaches[j]),
        );
  const norms = new Float64Array(columns.length);
  varying.forEach((j, at) => {
    const length = Math.sqrt(rows.reduce((sum, row) => sum + row[at] * row[at], 0));
    for (const row of rows) row[at] /= length;
    norms[j] = length * reaches[j];
  });
  return { means, norms, varying, rows };
}

/** By way of the cross-product, which is four times as fast, wherever that is accurate. */
function triangularFactor(matrix: Centred, negligible: number, progress: Progress): Float64Array[] {
  const products = crossProducts(matrix.columns, {
    ...matrix,
    blockRows: blockRowsOf(matrix.columns[0].length),
    progress: partOf(progress, 0, 0.3),
  });
  return (
    cholesky(products, { leastShare: WELL_CONDITIONED, negligible }) ??
    householderFactor(matrix, partOf(progress, 0.3, 1))
  );
}

/** The farthest that a value lies from the mean. Dividing by it keeps squares from overflowing. */
function reachOf(values: Float64Array, mean: number): number {
  let reach = 0;
  for (let i = 0; i < values.length; i++) {
    const distance = Math.abs(values[i] - mean);
    if (distance > reach) reach = distance;
  }
  return reach;
}
