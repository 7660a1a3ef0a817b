// The only passes over whole numeric columns. The last two mostly stop within a few rows.

export interface Extent {
  readonly filled: number;
  readonly min: number;
  readonly max: number;
}

export function extentOf(values: Float64Array): Extent {
  // In an array the ends stay unboxed, which halves the time.
  const ends = Float64Array.of(Infinity, -Infinity);
  let blanks = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value >= ends[0] && value <= ends[1]) continue;
    if (Number.isNaN(value)) blanks++;
    if (value < ends[0]) ends[0] = value;
    if (value > ends[1]) ends[1] = value;
  }
  return { filled: values.length - blanks, min: ends[0], max: ends[1] };
}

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
