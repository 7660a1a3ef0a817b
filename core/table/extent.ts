export interface Extent {
  readonly filled: number;
  readonly min: number;
  readonly max: number;
}

/** Where every value is blank, `min` is Infinity and `max` is -Infinity. */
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
