/** Rows a pass, so that the columns' slices stay in the processor's cache. */
const BLOCK_ROWS = 512;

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
  for (let i = 0; i < values.length; i++) sums[i + 1] = sums[i] + values[i];
  return sums;
}

/** Takes the mean off each value, in place, and returns it. */
export function centre(values: Float64Array): number {
  const mean = meanOf(values);
  for (let i = 0; i < values.length; i++) values[i] -= mean;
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
  for (let i = start; i < target.length; i++) target[i] -= multiple * other[i];
}

/** The matrix of the columns' dot products, as they are: no blanks, and no centring. */
export function crossProducts(columns: readonly Float64Array[]): Float64Array[] {
  const products = new CrossProducts(columns.length);
  products.add([...columns, ...Array<Float64Array>(3).fill(columns[columns.length - 1])]);
  return products.matrix();
}

/** Sums the dot products of `size` columns over several batches of rows. */
export class CrossProducts {
  private readonly sums: Float64Array[];

  constructor(private readonly size: number) {
    this.sums = Array.from({ length: size + 1 }, () => new Float64Array(size + 3));
  }

  /** Tiles of 2 x 4 overhang the matrix, so three more columns must follow; any will do. */
  add(padded: Float64Array[]): void {
    const rowCount = padded[0]?.length ?? 0;
    for (let start = 0; start < rowCount; start += BLOCK_ROWS) {
      const end = Math.min(start + BLOCK_ROWS, rowCount);
      for (let i = 0; i < this.size; i += 2) {
        for (let j = i; j < this.size; j += 4) addTile(padded, this.sums, i, j, start, end);
      }
    }
  }

  matrix(): Float64Array[] {
    const { sums, size } = this;
    for (let i = 0; i < size; i++) for (let j = 0; j < i; j++) sums[i][j] = sums[j][i];
    return sums.slice(0, size).map((row) => row.subarray(0, size));
  }
}

// prettier-ignore
function addTile(columns: Float64Array[], sums: Float64Array[], i: number, j: number, start: number, end: number): void {
  const a = columns[i], b = columns[i + 1];
  const w = columns[j], x = columns[j + 1], y = columns[j + 2], z = columns[j + 3];
  let aw = 0, ax = 0, ay = 0, az = 0, bw = 0, bx = 0, by = 0, bz = 0;
  for (let row = start; row < end; row++) {
    const av = a[row], bv = b[row], wv = w[row], xv = x[row], yv = y[row], zv = z[row];
    aw += av * wv; ax += av * xv; ay += av * yv; az += av * zv;
    bw += bv * wv; bx += bv * xv; by += bv * yv; bz += bv * zv;
  }
  const upper = sums[i], lower = sums[i + 1];
  upper[j] += aw; upper[j + 1] += ax; upper[j + 2] += ay; upper[j + 3] += az;
  lower[j] += bw; lower[j + 1] += bx; lower[j + 2] += by; lower[j + 3] += bz;
}

/** Of the values that are not blank; both are zero where there are none. */
export function meanAndSpread(values: Float64Array): { mean: number; spread: number } {
  // Measuring from a value of the column makes a constant column's spread exactly zero.
  const origin = values.find((value) => !Number.isNaN(value)) ?? 0;
  let count = 0;
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < values.length; i++) {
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
