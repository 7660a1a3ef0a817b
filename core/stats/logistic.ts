import { Matrix, solve } from 'ml-matrix';
import { exp, log } from '../base/elementary.ts';
import { clamp } from './clamp.ts';
import { dot, sumOf } from './moments.ts';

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
  const z = boundedScores(x, trials);
  const coefficients = [logit(sumOf(hits) / sumOf(trials)), 0, 0];
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const change = newtonStep(coefficients, z, hits, trials);
    const longest = Math.max(...change.map(Math.abs));
    change.forEach((by, k) => (coefficients[k] += by / Math.max(1, longest / LONGEST_STEP)));
    if (longest < 0.01) break;
  }
  for (let i = 0; i < z.length; i++) z[i] = parabolaAt(coefficients, z[i]);
  return z;
}

const parabolaAt = (coefficients: readonly number[], z: number): number =>
  coefficients[0] + coefficients[1] * z + coefficients[2] * (z * z - 1);

/** Standardised over the trials, and bounded, so that a parabola does not run wild past them. */
function boundedScores(x: Float64Array, trials: Float64Array): Float64Array {
  const total = sumOf(trials);
  const mean = dot(x, trials) / total;
  let squares = 0;
  for (let i = 0; i < x.length; i++) squares += trials[i] * (x[i] - mean) * (x[i] - mean);
  const spread = Math.sqrt(squares / total) || 1;
  const z = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) z[i] = clamp((x[i] - mean) / spread, -3, 3);
  return z;
}

// prettier-ignore
function newtonStep(coefficients: readonly number[], z: Float64Array, hits: Float64Array, trials: Float64Array): number[] {
  // The gradient g, and the upper triangle of the information matrix m.
  let g0 = 0, g1 = -RIDGE * coefficients[1], g2 = -RIDGE * coefficients[2];
  let m00 = RIDGE, m01 = 0, m02 = 0, m11 = RIDGE, m12 = 0, m22 = RIDGE;
  for (let i = 0; i < z.length; i++) {
    if (trials[i] === 0) continue;
    const line = z[i], curve = line * line - 1;
    const share = logistic(parabolaAt(coefficients, line));
    const miss = hits[i] - trials[i] * share, weight = trials[i] * share * (1 - share);
    g0 += miss; g1 += miss * line; g2 += miss * curve;
    m00 += weight; m01 += weight * line; m02 += weight * curve;
    m11 += weight * line * line; m12 += weight * line * curve; m22 += weight * curve * curve;
  }
  const information = new Matrix([[m00, m01, m02], [m01, m11, m12], [m02, m12, m22]]);
  return solve(information, Matrix.columnVector([g0, g1, g2])).to1DArray();
}
