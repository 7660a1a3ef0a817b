import { Z_95, type Estimate } from '../estimate.ts';
import { dot, sumOf } from '../moments.ts';
import { coxLikelihood } from './cox.ts';
import { glmLikelihood, type FamilyName } from './glm.ts';
import type { Likelihood } from './likelihood.ts';
import { maximise } from './maximise.ts';
import { robustErrors } from './sandwich.ts';

/** People beyond one for each coefficient. Fewer would let the fit tell too much about each. */
const FEWEST_SPARE = 10;
const FEWEST_EVENTS = 10;

export type ModelName = FamilyName | 'cox';

/** Columns without blanks. */
export interface ModelData {
  /** For a logistic model 0 or 1, and for Cox's the time. */
  readonly outcome: Float64Array;
  readonly predictors: readonly Float64Array[];
  /** For Cox's model: 0 where the time is censored, and else 1. */
  readonly events?: Float64Array;
  /** Sampling weights, above zero. */
  readonly weights?: Float64Array;
  readonly clusters?: Int32Array;
}

export interface Coefficient extends Estimate {
  readonly standardError: number;
}

export type Unfitted = 'too few rows' | 'too few events' | 'collinear' | 'separated';

const isConstant = (values: Float64Array): boolean => values.every((value) => value === values[0]);

function standardised(values: Float64Array, weights: Float64Array): Float64Array {
  const total = sumOf(weights);
  const mean = dot(values, weights) / total;
  const squares = values.map((value) => (value - mean) * (value - mean));
  const spread = Math.sqrt(dot(squares, weights) / total);
  return values.map((value) => (value - mean) / spread);
}

/** Whether enough people have the event, and in a logistic model enough lack it. */
function hasEnoughEvents(model: ModelName, { outcome, events, clusters }: ModelData): boolean {
  const isCommon = (holds: (row: number) => boolean): boolean =>
    new Set([...outcome.keys()].filter(holds).map((row) => clusters?.[row] ?? row)).size >=
    FEWEST_EVENTS;
  if (model === 'linear') return true;
  if (model === 'cox') return isCommon((row) => events?.[row] !== 0);
  return (
    isCommon((row) => outcome[row] > 0) &&
    (model === 'poisson' || isCommon((row) => outcome[row] === 0))
  );
}

function likelihoodOf(
  model: ModelName,
  { outcome, events }: ModelData,
  design: readonly Float64Array[],
  weights: Float64Array,
): Likelihood {
  if (model === 'cox')
    return coxLikelihood(outcome, events ?? outcome.map(() => 1), design, weights);
  if (model === 'logistic') return glmLikelihood(model, outcome, design, weights);
  if (model === 'linear')
    return glmLikelihood(model, standardised(outcome, weights), design, weights);
  // Dividing counts by their mean moves only the intercept, to near where the search starts.
  const mean = dot(outcome, weights) / sumOf(weights);
  const relative = outcome.map((value) => value / mean);
  return glmLikelihood(model, relative, design, weights);
}

/**
 * Each predictor's coefficient for one standard deviation of it, with a robust 95% interval. A linear
 * model's outcome is in standard deviations too.
 */
export function fitModel(model: ModelName, data: ModelData): Coefficient[] | Unfitted {
  const { outcome, predictors, clusters } = data;
  const freedom = (clusters ? new Set(clusters).size : outcome.length) - predictors.length - 1;
  if (freedom < FEWEST_SPARE) return 'too few rows';
  if (!hasEnoughEvents(model, data)) return 'too few events';
  if ([outcome, ...predictors].some(isConstant)) return 'collinear';

  const ones = outcome.map(() => 1);
  const weights = data.weights ?? ones;
  const slopes = predictors.map((values) => standardised(values, weights));
  const design = model === 'cox' ? slopes : [...slopes, ones];
  const maximum = maximise(likelihoodOf(model, data, design, weights), design.length);
  if (typeof maximum === 'string') return maximum;

  const errors = robustErrors(maximum, design, clusters);
  // Student's quantile, to its first correction.
  const width = Z_95 + (Z_95 * (Z_95 * Z_95 + 1)) / (4 * freedom);
  return predictors.map((_, j) => {
    const [value, standardError] = [maximum.coefficients[j], errors[j]];
    const reach = width * standardError;
    return { value, standardError, interval: [value - reach, value + reach] };
  });
}
