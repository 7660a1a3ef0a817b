import { crossProducts } from '../simd/cross-products.ts';
import { dot, sumOf } from './moments.ts';

/** Of a constant column's squares, centring can leave this share. */
const ROUNDING = 1e-10;

interface Entry {
  readonly values: Float64Array;
  /** Each class's sum over the root of its size, so that a dot product is what centring takes off. */
  readonly sums: Float64Array;
  readonly squares: number;
  readonly with: Map<Entry, number>;
}

/**
 * Centred sums of products of columns without blanks, each worked out once. A pair's sum is the
 * same to the last bit whatever was asked before it, so threads need not share one of these.
 */
export class Covariances {
  private readonly known = new Map<Float64Array, Entry>();
  private readonly sizes: Float64Array | undefined;

  /** With `classes`, one for each row and counted from 0, columns are centred within each. */
  constructor(private readonly classes?: Int32Array) {
    if (!classes) return;
    this.sizes = new Float64Array(classes.reduce((most, own) => Math.max(most, own + 1), 0));
    for (let row = 0; row < classes.length; row++) this.sizes[classes[row]]++;
  }

  squaresOf(column: Float64Array): number {
    return this.entryOf(column).squares;
  }

  productsOf(column: Float64Array, others: readonly Float64Array[]): Float64Array {
    const own = this.entryOf(column);
    const entries = others.map((other) => this.entryOf(other));
    const missing = entries.filter((other) => !own.with.has(other) && !other.with.has(own));
    for (let start = 0; start < missing.length; start += 4) {
      const four = missing.slice(start, start + 4);
      const [a, b = a, c = a, d = a] = four.map(({ values }) => values);
      const products = fourDots(column, a, b, c, d);
      four.forEach((other, k) => own.with.set(other, products[k] - dot(own.sums, other.sums)));
    }
    return new Float64Array(
      entries.map((other) => own.with.get(other) ?? other.with.get(own) ?? 0),
    );
  }

  /**
   * Works out every pair of these at once, several times as fast where columns outgrow the cache. Its
   * last bits differ, so it is for a new instance alone.
   */
  prepare(columns: readonly Float64Array[]): void {
    const entries = columns.map((column) => this.entryOf(column));
    crossProducts(columns).forEach((products, i) => {
      const own = entries[i];
      entries.forEach((other, j) => own.with.set(other, products[j] - dot(own.sums, other.sums)));
    });
  }

  /** Centres a column in place, as the products are. */
  centre(column: Float64Array): void {
    const { classes, sizes = [column.length] } = this;
    const means = this.sumsOf(column).map((sum, c) => sum / sizes[c]);
    for (let row = 0; row < column.length; row++) column[row] -= means[classes ? classes[row] : 0];
  }

  forget(column: Float64Array): void {
    const entry = this.known.get(column);
    this.known.delete(column);
    if (entry) for (const other of this.known.values()) other.with.delete(entry);
  }

  private entryOf(values: Float64Array): Entry {
    const known = this.known.get(values);
    if (known) return known;
    const { sizes = [values.length] } = this;
    const sums = this.sumsOf(values).map((sum, c) => sum / Math.sqrt(sizes[c]));
    const raw = dot(values, values);
    const centred = raw - dot(sums, sums);
    const entry = {
      values,
      sums,
      squares: centred > ROUNDING * raw ? centred : 0,
      with: new Map(),
    };
    this.known.set(values, entry);
    return entry;
  }

  private sumsOf(values: Float64Array): Float64Array {
    const { classes, sizes } = this;
    if (!classes || !sizes) return Float64Array.of(sumOf(values));
    const sums = new Float64Array(sizes.length);
    for (let row = 0; row < values.length; row++) sums[classes[row]] += values[row];
    return sums;
  }
}

// Four sums at a time keep the processor busy, where one would wait on each addition.
// prettier-ignore
function fourDots(x: Float64Array, a: Float64Array, b: Float64Array, c: Float64Array, d: Float64Array): number[] {
  let xa = 0, xb = 0, xc = 0, xd = 0;
  for (let row = 0; row < x.length; row++) {
    const value = x[row];
    xa += value * a[row]; xb += value * b[row]; xc += value * c[row]; xd += value * d[row];
  }
  return [xa, xb, xc, xd];
}
