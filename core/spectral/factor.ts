import type { Progress } from '../base/progress.ts';
import { meanOf } from '../table/moments.ts';
import { triangularFactor } from './kernels/triangular-factor.ts';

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

export function factorOf(columns: readonly Float64Array[], progress: Progress): Factor {
  const means = Float64Array.from(columns, (column) => meanOf(column));
  const reaches = columns.map((column, j) => reachOf(column, means[j]));
  const varying = reaches.flatMap((reach, j) => (reach > 0 ? [j] : []));
  const rowCount = columns[0]?.length ?? 0;
  const rows =
    varying.length > 0 && rowCount > varying.length
      ? triangularFactor(
          varying.map((j) => columns[j]),
          varying.map((j) => means[j]),
          varying.map((j) => reaches[j]),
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

/** The farthest that a value lies from the mean. Dividing by it keeps squares from overflowing. */
function reachOf(values: Float64Array, mean: number): number {
  let reach = 0;
  for (let i = 0; i < values.length; i++) {
    const distance = Math.abs(values[i] - mean);
    if (distance > reach) reach = distance;
  }
  return reach;
}
