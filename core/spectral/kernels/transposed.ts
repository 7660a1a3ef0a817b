/** The columns of a matrix that has these rows. `width` is given, since it may have none. */
export function transposed(rows: readonly Float64Array[], width: number): Float64Array[] {
  return Array.from({ length: width }, (_, j) => {
    const column = new Float64Array(rows.length);
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][j];
    return column;
  });
}
