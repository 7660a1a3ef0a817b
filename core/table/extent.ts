export interface Extent {
  readonly filled: number;
  readonly min: number;
  readonly max: number;
}

/** Of the first `length` values. Where every one is blank, `min` is Infinity and `max` is -Infinity. */
export function extentOf(values: Float64Array, length = values.length): Extent {
  let min = Infinity;
  let max = -Infinity;
  let filled = length;
  for (let row = 0; row < length; row++) {
    const value = values[row];
    if (value >= min && value <= max) continue;
    if (Number.isNaN(value)) filled--;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { filled, min, max };
}
