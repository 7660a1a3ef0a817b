import { decompose, scoresOf } from '../../spectral/decompose.ts';
import { Z_95, type Estimate } from '../../stats/estimate.ts';
import { centre, dot } from '../../stats/moments.ts';
import { takeValues } from '../../table/take.ts';
import { completeRows } from './columns.ts';

/** Rows beyond one for each coefficient. Fewer would let the fit tell too much about each. */
const FEWEST_SPARE_ROWS = 10;
/** Uncapped, an interval would grow with one outlier, and so tell its size. */
const MOST_LEVERAGE = 0.95;

/**
 * Standardised least-squares coefficients from the complete rows, with robust (HC3) intervals,
 * since on skewed data the usual ones are so narrow that even fresh rows fall outside. Undefined
 * where rows are too few, or a predictor is constant or follows from the others.
 */
export function fitRegression(
  outcome: Float64Array,
  predictors: readonly Float64Array[],
): Estimate[] | undefined {
  const rows = completeRows([outcome, ...predictors]);
  const freedom = rows.length - predictors.length - 1;
  if (freedom < FEWEST_SPARE_ROWS) return undefined;
  const [y, ...xs] = [outcome, ...predictors].map((values) => takeValues(values, rows));
  for (const values of [y, ...xs]) centre(values);
  const decomposition = decompose(xs, { standardise: true });
  const total = dot(y, y);
  if (decomposition.rank < xs.length || total === 0) return undefined;

  // The weights W give orthonormal scores X W, so (X'X)^-1 X' is W times the scores' transpose.
  const scores = scoresOf(xs, decomposition);
  const mix = (factors: readonly number[]): Float64Array =>
    y.map((_, row) => factors.reduce((sum, factor, k) => sum + factor * scores[k][row], 0));
  const fitted = mix(scores.map((score) => dot(score, y)));
  const leverage = y.map((_, row) =>
    scores.reduce((sum, score) => sum + score[row] ** 2, 1 / y.length),
  );
  const errors = y.map(
    (value, row) => (value - fitted[row]) / Math.max(1 - leverage[row], 1 - MOST_LEVERAGE),
  );
  // Student's quantile, to its first correction.
  const width = Z_95 + (Z_95 ** 3 + Z_95) / (4 * freedom);
  return xs.map((x, j) => {
    const scale = Math.sqrt(dot(x, x) / total);
    const influence = mix(decomposition.weights.map((weight) => weight[j] * scale));
    const value = dot(influence, y);
    const swings = influence.map((part, row) => part * errors[row]);
    const reach = width * Math.sqrt(dot(swings, swings));
    return { value, interval: [value - reach, value + reach] };
  });
}

/** Karr and others' overlap: 1 for equal intervals, 0 for those that do not meet. */
export function overlapOf({ interval: a }: Estimate, { interval: b }: Estimate): number {
  const shared = Math.min(a[1], b[1]) - Math.max(a[0], b[0]);
  // An exact fit has intervals of no width, which rounding error alone can part.
  if (Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < 1e-6) return 1;
  return shared <= 0 ? 0 : (shared / (a[1] - a[0]) + shared / (b[1] - b[0])) / 2;
}
