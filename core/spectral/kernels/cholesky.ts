import { subtractFrom } from '../../stats/moments.ts';

export interface Conditioning {
  /** The share of its squared length that each column must add to those before it. */
  readonly leastShare: number;
  /** A column may add nothing instead, if no correlation then errs by more than this. */
  readonly negligible?: number;
}

/** The rows of the upper triangular R with R'R = `products`, or null if it is ill-conditioned. */
export function cholesky(
  products: readonly Float64Array[],
  { leastShare, negligible = 0 }: Conditioning,
): Float64Array[] | null {
  const rows: Float64Array[] = [];
  for (let k = 0; k < products.length; k++) {
    const row = products[k].slice().fill(0, 0, k);
    for (const above of rows) subtractFrom(row, above, above[k], k);
    if (row[k] > leastShare * products[k][k]) {
      const length = Math.sqrt(row[k]);
      for (let j = k; j < row.length; j++) row[j] /= length;
      rows.push(row);
    } else if (
      !row.every((left, j) => left * left < negligible ** 2 * products[k][k] * products[j][j])
    ) {
      return null;
    }
  }
  return rows;
}

/** Solves `upper` x X = `rows` in place, for an upper triangular `upper`. */
export function backSubstitute(upper: readonly Float64Array[], rows: Float64Array[]): void {
  for (let k = rows.length - 1; k >= 0; k--) {
    for (let j = k + 1; j < rows.length; j++) subtractFrom(rows[k], rows[j], upper[k][j]);
    for (let j = 0; j < rows[k].length; j++) rows[k][j] /= upper[k][k];
  }
}
