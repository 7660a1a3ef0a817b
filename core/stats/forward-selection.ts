import { dot, subtractFrom, sumOf } from './moments.ts';

/** A predictor with less than this share of its variance to add is a copy of those chosen. */
const COLLINEAR = 1e-4;

/** Centred sums of products of columns without blanks, each worked out once. */
export class Covariances {
  private readonly known = new Map<
    Float64Array,
    { sum: number; with: Map<Float64Array, number> }
  >();

  of(a: Float64Array, b: Float64Array): number {
    const [first, second] = [this.entryOf(a), this.entryOf(b)];
    const product =
      first.with.get(b) ?? second.with.get(a) ?? dot(a, b) - (first.sum * second.sum) / a.length;
    first.with.set(b, product);
    return product;
  }

  forget(column: Float64Array): void {
    this.known.delete(column);
    for (const entry of this.known.values()) entry.with.delete(column);
  }

  private entryOf(column: Float64Array): { sum: number; with: Map<Float64Array, number> } {
    const entry = this.known.get(column) ?? { sum: sumOf(column), with: new Map() };
    this.known.set(column, entry);
    return entry;
  }
}

export interface Candidate {
  readonly values: Float64Array;
  /** The squared t statistic from which it is taken in. */
  readonly threshold: number;
}

/** Least squares that takes in the strongest predictor left, for as long as one is significant. */
export function selectForward<C extends Candidate>(
  candidates: readonly C[],
  target: Float64Array,
  covariances: Covariances,
  most: number,
): { candidate: C; coefficient: number }[] {
  const total = covariances.of(target, target);
  const sizes = Float64Array.from(candidates, ({ values }) => covariances.of(values, values));
  // What is left of each candidate, and of its product with the target, given those chosen.
  const left = sizes.slice();
  const products = Float64Array.from(candidates, ({ values }) => covariances.of(target, values));
  const steps: { at: number; row: Float64Array; effect: number }[] = [];
  let residual = total;
  while (steps.length < Math.min(most, target.length - 3) && residual > 1e-9 * total) {
    const freedom = target.length - steps.length - 2;
    let [at, best] = [-1, 0];
    candidates.forEach(({ threshold }, k) => {
      if (!(left[k] > COLLINEAR * sizes[k] + 1e-9)) return;
      const gain = (products[k] * products[k]) / left[k];
      if (gain > best && gain * freedom > threshold * (residual - gain)) [at, best] = [k, gain];
    });
    if (at < 0) break;
    const length = Math.sqrt(left[at]);
    const row = Float64Array.from(candidates, ({ values }) =>
      covariances.of(candidates[at].values, values),
    );
    for (const above of steps) subtractFrom(row, above.row, above.row[at]);
    const effect = products[at] / length;
    for (let k = 0; k < row.length; k++) {
      row[k] /= length;
      left[k] -= row[k] * row[k];
      products[k] -= row[k] * effect;
    }
    steps.push({ at, row, effect });
    residual -= best;
  }
  const chosen: { candidate: C; coefficient: number; at: number }[] = [];
  for (const { at, row, effect } of steps.reverse()) {
    const rest = chosen.reduce((sum, later) => sum - row[later.at] * later.coefficient, effect);
    chosen.unshift({ candidate: candidates[at], coefficient: rest / row[at], at });
  }
  return chosen;
}
