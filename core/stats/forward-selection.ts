import { Covariances } from './covariances.ts';
import { subtractFrom } from './moments.ts';

/** A predictor with less than this share of its variance to add is a copy of those chosen. */
const COLLINEAR = 1e-4;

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
  const columns = candidates.map(({ values }) => values);
  const total = covariances.squaresOf(target);
  const sizes = new Float64Array(columns.map((values) => covariances.squaresOf(values)));
  // What is left of each candidate, and of its product with the target, given those chosen.
  const left = sizes.slice();
  const products = covariances.productsOf(target, columns);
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
    const row = covariances.productsOf(columns[at], columns);
    for (const above of steps) subtractFrom(row, above.row, above.row[at]);
    const effect = products[at] / length;
    for (let k = 0; k < row.length; k++) {
      row[k] /= length;
      left[k] -= row[k] * row[k];
      products[k] -= row[k] * effect;
    }
    // Exactly, so that no rounding lets it be chosen again.
    left[at] = 0;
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
