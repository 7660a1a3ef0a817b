// Passes over whole numeric columns, which mostly stop within a few rows.

export function areWhole(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) {
    if (values[row] > Math.floor(values[row])) return false;
  }
  return true;
}

/** Whether each filled cell repeats the one before it or is the next number. */
export function countsUp(values: Float64Array): boolean {
  let previous = NaN;
  for (let row = 0; row < values.length; row++) {
    const step = values[row] - previous;
    if (step < 0 || step > 1) return false;
    if (!Number.isNaN(values[row])) previous = values[row];
  }
  return true;
}

/** Whether the cells rise in equal steps of more than one, as times and doses do and serials do not. */
export function isAxis(values: Float64Array): boolean {
  const step = values[1] - values[0];
  return step > 1 && values.every((value, row) => value === values[0] + row * step);
}
