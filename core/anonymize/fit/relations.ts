import { log } from '../../base/elementary.ts';
import { clamp } from '../../stats/clamp.ts';
import type { Covariances } from '../../stats/covariances.ts';
import { selectForward, type Candidate } from '../../stats/forward-selection.ts';
import { addMultiples, dot } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { quantile } from '../../stats/sorted.ts';
import type { Relation } from '../model/model.ts';
import { valuesOfTerm, type Predictors, type Term, type Weighted } from '../model/terms.ts';
import type { MethodParameters } from '../parameters.ts';
import { screenNonlinearTerms } from './nonlinear-terms.ts';

interface Regression {
  readonly predictors: Predictors;
  readonly covariances: Covariances;
  /** The squared t statistic from which a linear term is kept. */
  readonly threshold: number;
  readonly parameters: MethodParameters;
}

/** Interactions are sought among so many of the strongest predictors. */
const INTERACTING = 5;
/** Keeps the covariance of full rank. */
const LEAST_NOISE = 0.005;

/**
 * Regresses a variable's scores on those before it, keeping only what stands above the noise. Over
 * all variables this is a sparse Cholesky factor of their covariance. `slopes` is the linear fit.
 */
export function fitRelation(
  scores: Float64Array,
  { predictors, covariances, threshold, parameters }: Regression,
): { relation: Relation; slopes: readonly Weighted[]; residuals: Float64Array } {
  const candidateOf = (term: Term): Candidate & { term: Term } => ({
    term,
    values: valuesOfTerm(term, predictors),
    threshold: term.kind === 'linear' ? threshold : parameters.nonlinearEvidence,
  });
  const fit = (
    candidates: ReturnType<typeof candidateOf>[],
  ): { terms: Weighted[]; residuals: Float64Array } => {
    const chosen = selectForward(
      candidates,
      scores,
      covariances,
      Math.min(parameters.mostTerms, scores.length / 4),
    );
    const residuals = addMultiples(
      scores.slice(),
      chosen.map(({ candidate }) => candidate.values),
      chosen.map(({ coefficient }) => -coefficient),
    );
    covariances.centre(residuals);
    return {
      terms: chosen.map(({ candidate, coefficient }) => ({ ...candidate.term, coefficient })),
      residuals,
    };
  };
  const linear = [...predictors.keys()].map((of) => candidateOf({ kind: 'linear', of }));
  const straight = fit(linear);
  const strongest = straight.terms.slice(0, INTERACTING).map(({ of }) => of);
  const nonlinear = screenNonlinearTerms(
    straight.residuals,
    predictors,
    strongest,
    parameters.nonlinearEvidence,
  ).map(candidateOf);
  const { terms, residuals } = nonlinear.length > 0 ? fit([...linear, ...nonlinear]) : straight;
  for (const { values } of nonlinear) covariances.forget(values);
  const noise = Math.max(LEAST_NOISE, Math.sqrt(dot(residuals, residuals) / residuals.length) || 0);
  return { relation: { terms, noise }, slopes: straight.terms, residuals };
}

/** The power for `withTails` that gives the residuals' tails. */
export function tailPowerOf(residuals: Float64Array): number {
  const sizes = residuals.map(Math.abs).sort();
  const power =
    log(quantile(sizes, 0.9) / quantile(sizes, 0.4)) /
    log(normalQuantile(0.95) / normalQuantile(0.7));
  return clamp(power || 1, 1, 2);
}
