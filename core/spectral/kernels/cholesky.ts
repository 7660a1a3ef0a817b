import { subtractFrom } from '../../table/moments.ts';

/**
 * The rows of the upper triangular R with R'R = `products`, or null if some column lies so near
 * the span of those before it that less than `leastShare` of its squared length is left.
 */
export function cholesky(
  products: readonly Float64Array[],
  leastShare: number,
): Float64Array[] | null {
  const rows: Float64Array[] = [];
  for (let k = 0; k < products.length; k++) {
    const row = products[k].slice().fill(0, 0, k);
    for (const above of rows) subtractFrom(row, above, above[k], k);
    if (!(row[k] > leastShare * products[k][k])) return null;
    const length = Math.sqrt(row[k]);
    for (let j = k; j < row.length; j++) row[j] /= length;
    rows.push(row);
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
