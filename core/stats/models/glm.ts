import { exp, log } from '../../base/elementary.ts';
import { logistic } from '../logistic.ts';
import { dot } from '../moments.ts';
import { crossProducts, linearCombination, type Likelihood } from './likelihood.ts';

/** An exponential family with its canonical link, by the linear predictor. */
interface Family {
  cumulant(eta: number): number;
  mean(eta: number): number;
  variance(eta: number): number;
}

const FAMILIES = {
  linear: { cumulant: (eta) => (eta * eta) / 2, mean: (eta) => eta, variance: () => 1 },
  logistic: {
    cumulant: (eta) => Math.max(eta, 0) + log(1 + exp(-Math.abs(eta))),
    mean: logistic,
    variance: (eta) => logistic(eta) * logistic(-eta),
  },
  poisson: { cumulant: exp, mean: exp, variance: exp },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

/** A generalized linear model. The design holds the intercept's column too. */
export function glmLikelihood(
  name: FamilyName,
  outcome: Float64Array,
  design: readonly Float64Array[],
  weights: Float64Array,
): Likelihood {
  const family: Family = FAMILIES[name];
  return (coefficients) => {
    const etas = linearCombination(design, coefficients);
    const parts = etas.map((eta, row) => outcome[row] * eta - family.cumulant(eta));
    const residuals = etas.map((eta, row) => weights[row] * (outcome[row] - family.mean(eta)));
    const workingWeights = etas.map((eta, row) => weights[row] * family.variance(eta));
    return {
      logLikelihood: dot(weights, parts),
      scores: design.map((x) => x.map((value, row) => value * residuals[row])),
      information: crossProducts(design, workingWeights),
      workingWeights,
    };
  };
}
