/** The mean of values without blanks. Summing offsets from the first keeps a constant exact. */
export function meanOf(values: Float64Array, start = 0, end = values.length): number {
  const first = values[start];
  let sum = 0;
  for (let i = start + 1; i < end; i++) sum += values[i] - first;
  return first + sum / (end - start);
}

export function sumOf(values: ArrayLike<number>, start = 0, end = values.length): number {
  let sum = 0;
  // A loop that has seen several kinds of array runs several times slower, so columns get their own.
  if (values instanceof Float64Array) for (let i = start; i < end; i++) sum += values[i];
  else for (let i = start; i < end; i++) sum += values[i];
  return sum;
}

/** Entry i is the sum of the values before i, so there is one entry more than values. */
export function runningSums(values: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let i = 0, end = values.length; i < end; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

/** Takes the mean off each value, in place, and returns it. */
export function centre(values: Float64Array): number {
  const mean = meanOf(values);
  for (let i = 0, end = values.length; i < end; i++) values[i] -= mean;
  return mean;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  const last = a.length - 1;
  for (let i = 0; i < last; i += 2) {
    even += a[i] * b[i];
    odd += a[i + 1] * b[i + 1];
  }
  return even + odd + (a.length % 2 ? a[last] * b[last] : 0);
}

/** Takes a multiple of `other` off `target`, from position `start` on. */
export function subtractFrom(
  target: Float64Array,
  other: Float64Array,
  multiple: number,
  start = 0,
): void {
  for (let i = start, end = target.length; i < end; i++) target[i] -= multiple * other[i];
}

/** Adds a multiple of each column to `target`. Four at a time, since the passes cost more than the sums. */
export function addMultiples(
  target: Float64Array,
  columns: readonly Float64Array[],
  multiples: ArrayLike<number>,
): Float64Array {
  const by = new Float64Array(4);
  for (let k = 0; k < columns.length; k += 4) {
    const [a, b = a, c = a, d = a] = columns.slice(k, k + 4);
    for (let i = 0; i < 4; i++) by[i] = multiples[k + i] ?? 0;
    addFour(target, a, b, c, d, by);
  }
  return target;
}

// prettier-ignore
function addFour(target: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array, by: Float64Array): void {
  const p = by[0], q = by[1], r = by[2], s = by[3];
  for (let i = 0, end = target.length; i < end; i++) target[i] += p * a[i] + q * b[i] + (r * c[i] + s * d[i]);
}

/** Of the values that are not blank; both are zero where there are none. */
export function meanAndSpread(values: Float64Array): { mean: number; spread: number } {
  // Measuring from a value of the column makes a constant column's spread exactly zero.
  const origin = values.find((value) => !Number.isNaN(value)) ?? 0;
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let i = 0, end = values.length; i < end; i++) {
    const gap = values[i] - origin;
    if (Number.isNaN(gap)) continue;
    count++;
    sum += gap;
    squares += gap * gap;
  }
  const shift = sum / Math.max(1, count);
  const variance = Math.max(0, squares - shift * sum) / Math.max(1, count - 1);
  return { mean: origin + shift, spread: Math.sqrt(variance) };
}

export function sharesOf(counts: Float64Array): Float64Array {
  const total = sumOf(counts);
  return counts.map((count) => count / total);
}
