import { Matrix, solve } from 'ml-matrix';
import { exp, log } from '../base/elementary.ts';
import { clamp } from './clamp.ts';
import { dot, subtractFrom, sumOf } from './moments.ts';

const NEWTON_STEPS = 8;
/** Keeps the coefficients finite where hits and misses do not overlap. */
const RIDGE = 0.1;
/** In log odds. A full step can overshoot where hits are few. */
const LONGEST_STEP = 2;

export const logistic = (x: number): number => 1 / (1 + exp(-x));
export const logit = (share: number): number => log(share / (1 - share));

/** Twice the log of the likelihood ratio of a binomial count against its expectation. */
export function binomialDeviance(hits: number, trials: number, expected: number): number {
  const part = (count: number, mean: number): number => count && count * log(count / mean);
  return 2 * (part(hits, expected) + part(trials - hits, trials - expected));
}

/** The fitted log odds of a logistic regression of `hits` among `trials` on `x` and its square. */
export function quadraticLogits(
  x: Float64Array,
  hits: Float64Array,
  trials: Float64Array,
): Float64Array {
  const total = sumOf(trials);
  const mean = dot(x, trials) / total;
  const spread =
    Math.sqrt(
      dot(
        x.map((at) => (at - mean) * (at - mean)),
        trials,
      ) / total,
    ) || 1;
  // Bounded, so that a parabola does not run wild past the trials.
  const z = x.map((at) => clamp((at - mean) / spread, -3, 3));
  const terms = [z.map(() => 1), z, z.map((at) => at * at - 1)];
  const coefficients = [logit(sumOf(hits) / total), 0, 0];
  const logits = z.map(() => coefficients[0]);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const shares = logits.map(logistic);
    const misses = hits.map((count, i) => count - trials[i] * shares[i]);
    const weighted = terms.map((term) =>
      term.map((at, i) => at * trials[i] * shares[i] * (1 - shares[i])),
    );
    const information = weighted.map((row, j) =>
      terms.map((term, k) => dot(row, term) + RIDGE * +(j === k)),
    );
    const gradient = terms.map((term, k) => dot(term, misses) - (k && RIDGE * coefficients[k]));
    const change = solve(new Matrix(information), Matrix.columnVector(gradient)).to1DArray();
    const longest = Math.max(...change.map(Math.abs));
    change.forEach((by, k) => {
      const taken = by / Math.max(1, longest / LONGEST_STEP);
      coefficients[k] += taken;
      subtractFrom(logits, terms[k], -taken);
    });
    if (longest < 0.01) break;
  }
  return logits;
}
