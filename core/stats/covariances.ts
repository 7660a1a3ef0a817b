import { crossProducts } from '../simd/cross-products.ts';
import { dotProducts, operandOf, sumAndSquares, type Operand } from '../simd/dot-products.ts';
import { dot } from './moments.ts';

/** Of a constant column's squares, centring can leave this share. */
const ROUNDING = 1e-10;

interface Entry {
  /** Rises with each column that is met. */
  readonly serial: number;
  readonly operand: Operand;
  /** Each class's sum over the root of its size, so that a dot product is what centring takes off. */
  readonly sums: Float64Array;
  readonly squares: number;
  /** Its products with itself and the columns met before it, by their serials. */
  readonly products: Map<number, number>;
  /** For one of the first columns: its products with all of those. */
  ofFirst: Float64Array | null;
}

function knownProduct(a: Entry, b: Entry): number | undefined {
  if (a.ofFirst && b.ofFirst) return a.ofFirst[b.serial];
  return a.serial > b.serial ? a.products.get(b.serial) : b.products.get(a.serial);
}

function keepProduct(a: Entry, b: Entry, product: number): void {
  if (a.serial > b.serial) a.products.set(b.serial, product);
  else b.products.set(a.serial, product);
}

/**
 * Centred sums of products of columns without blanks, each worked out once. A pair's sum is the
 * same to the last bit whatever was asked before it, so threads need not share one of these.
 */
export class Covariances {
  private readonly known = new Map<Float64Array, Entry>();
  private readonly sizes: Float64Array | undefined;
  private serials = 0;

  /**
   * With `classes`, one for each row and counted from 0, columns are centred within each. Every pair
   * of the `first` columns is worked out at once, which is several times as fast where most are needed.
   */
  constructor(
    private readonly classes?: Int32Array,
    first: readonly Float64Array[] = [],
  ) {
    if (classes) {
      this.sizes = new Float64Array(classes.reduce((most, own) => Math.max(most, own + 1), 0));
      for (let row = 0; row < classes.length; row++) this.sizes[classes[row]]++;
    }
    if (first.length === 0) return;
    const entries = first.map((column) => this.newEntry(column));
    crossProducts(first).forEach((products, i) => {
      for (let j = 0; j < entries.length; j++) products[j] -= dot(entries[i].sums, entries[j].sums);
      entries[i].ofFirst = products;
    });
  }

  squaresOf(column: Float64Array): number {
    return this.entryOf(column).squares;
  }

  productsOf(column: Float64Array, others: readonly Float64Array[]): Float64Array {
    const own = this.entryOf(column);
    const products = new Float64Array(others.length);
    const missing: number[] = [];
    for (let k = 0; k < others.length; k++) {
      const known = knownProduct(own, this.entryOf(others[k]));
      if (known === undefined) missing.push(k);
      else products[k] = known;
    }
    if (missing.length === 0) return products;
    const fresh = this.freshProductsOf(
      column,
      missing.map((k) => others[k]),
    );
    missing.forEach((k, at) =>
      keepProduct(own, this.entryOf(others[k]), (products[k] = fresh[at])),
    );
    return products;
  }

  /** The same without remembering them, for products that will not be asked for again. */
  freshProductsOf(column: Float64Array, others: readonly Float64Array[]): Float64Array {
    const own = this.entryOf(column);
    const entries = others.map((other) => this.entryOf(other));
    const products = dotProducts(
      own.operand,
      entries.map(({ operand }) => operand),
    );
    for (let k = 0; k < entries.length; k++) products[k] -= dot(own.sums, entries[k].sums);
    return products;
  }

  /** The centred sum of squares of a weighted sum of columns, from their products alone. */
  squaresOfSum(columns: readonly Float64Array[], weights: Float64Array): number {
    let squares = 0;
    columns.forEach((column, k) => {
      squares += weights[k] * dot(weights, this.productsOf(column, columns));
    });
    return Math.max(0, squares);
  }

  /** Centres a column in place, as the products are. */
  centre(column: Float64Array): void {
    const { classes, sizes } = this;
    const { length } = column;
    if (classes && sizes) {
      const means = sumsByClass(column, classes, sizes.length).map((sum, c) => sum / sizes[c]);
      for (let row = 0; row < length; row++) column[row] -= means[classes[row]];
    } else {
      const mean = sumAndSquares(operandOf(column)).sum / length;
      for (let row = 0; row < length; row++) column[row] -= mean;
    }
  }

  /** For a column that is about to change, or is needed no more. */
  forget(column: Float64Array): void {
    this.known.delete(column);
  }

  private entryOf(values: Float64Array): Entry {
    return this.known.get(values) ?? this.newEntry(values);
  }

  private newEntry(values: Float64Array): Entry {
    const { classes, sizes } = this;
    const operand = operandOf(values);
    const { sum, squares: raw } = sumAndSquares(operand);
    const sums =
      classes && sizes ? sumsByClass(values, classes, sizes.length) : Float64Array.of(sum);
    for (let c = 0; c < sums.length; c++) sums[c] /= Math.sqrt(sizes ? sizes[c] : values.length);
    const centred = raw - dot(sums, sums);
    const squares = centred > ROUNDING * raw ? centred : 0;
    const entry = {
      serial: this.serials++,
      operand,
      sums,
      squares,
      products: new Map(),
      ofFirst: null,
    };
    this.known.set(values, entry);
    return entry;
  }
}

function sumsByClass(values: Float64Array, classes: Int32Array, count: number): Float64Array {
  const sums = new Float64Array(count);
  for (let row = 0, end = values.length; row < end; row++) sums[classes[row]] += values[row];
  return sums;
}
