import type { Covariances } from './covariances.ts';
import { subtractFrom } from './moments.ts';

/** A predictor with less than this share of its variance to add is a copy of those chosen. */
const COLLINEAR = 1e-4;

export interface Candidate {
  readonly values: Float64Array;
  /** The squared t statistic from which it is taken in. */
  readonly threshold: number;
}

/** A row of the Cholesky factor: the candidate that was taken in, and its effect on the target. */
interface Step {
  readonly at: number;
  readonly row: Float64Array;
  readonly effect: number;
}

/** Least squares that takes in the strongest predictor left, for as long as one is significant. */
export function selectForward<C extends Candidate>(
  candidates: readonly C[],
  target: Float64Array,
  covariances: Covariances,
  most: number,
): { candidate: C; coefficient: number }[] {
  const columns = candidates.map(({ values }) => values);
  const sizes = new Float64Array(columns.map((values) => covariances.squaresOf(values)));
  const total = covariances.squaresOf(target);
  // What is left of each candidate, and of its product with the target, given those chosen.
  const left = sizes.slice();
  const products = covariances.productsOf(target, columns);
  const steps: Step[] = [];
  let residual = total;
  while (steps.length < Math.min(most, target.length - 3) && residual > 1e-9 * total) {
    const freedom = target.length - steps.length - 2;
    let at = -1;
    let best = 0;
    for (let k = 0; k < left.length; k++) {
      if (!(left[k] > COLLINEAR * sizes[k] + 1e-9)) continue;
      const gain = (products[k] * products[k]) / left[k];
      if (!(gain > best && gain * freedom > candidates[k].threshold * (residual - gain))) continue;
      at = k;
      best = gain;
    }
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
  const coefficients = backSubstituted(steps);
  return steps.map(({ at }, i) => ({ candidate: candidates[at], coefficient: coefficients[i] }));
}

function backSubstituted(steps: readonly Step[]): number[] {
  const coefficients = steps.map(({ effect }) => effect);
  for (let i = steps.length - 1; i >= 0; i--) {
    const { at, row } = steps[i];
    for (let later = i + 1; later < steps.length; later++)
      coefficients[i] -= row[steps[later].at] * coefficients[later];
    coefficients[i] /= row[at];
  }
  return coefficients;
}
