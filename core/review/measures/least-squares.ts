import { Z_95, type Estimate } from '../../distance/estimate.ts';
import { decompose } from '../../spectral/decompose.ts';
import { centre, dot } from '../../table/moments.ts';
import { takeValues } from '../../table/take.ts';
import { completeRows } from './columns.ts';

/** Rows beyond one for each coefficient. Fewer would let the fit tell too much about each. */
const FEWEST_SPARE_ROWS = 10;

/**
 * Standardised least-squares coefficients with their intervals, from the complete rows. Undefined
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
  const { rank, weights } = decompose(xs, { standardise: true });
  const total = dot(y, y);
  if (rank < xs.length || total === 0) return undefined;

  // The weights W give orthonormal scores X W, so the inverse of X'X is W W'.
  const products = Float64Array.from(xs, (x) => dot(x, y));
  const onScores = weights.map((weight) => dot(weight, products));
  const residual = Math.max(0, total - onScores.reduce((sum, part) => sum + part * part, 0));
  // Student's quantile, to its first correction.
  const width = (Z_95 + (Z_95 ** 3 + Z_95) / (4 * freedom)) * Math.sqrt(residual / freedom);
  return xs.map((x, j) => {
    const scale = Math.sqrt(dot(x, x) / total);
    const value = scale * weights.reduce((sum, weight, k) => sum + weight[j] * onScores[k], 0);
    const reach =
      scale * width * Math.sqrt(weights.reduce((sum, weight) => sum + weight[j] ** 2, 0));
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
