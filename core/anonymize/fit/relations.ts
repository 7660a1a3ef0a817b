import { log } from '../../base/elementary.ts';
import { clamp } from '../../stats/clamp.ts';
import type { Covariances } from '../../stats/covariances.ts';
import { selectForward, type Candidate } from '../../stats/forward-selection.ts';
import { addMultiples, dot } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { quantile } from '../../stats/sorted.ts';
import type { Relation } from '../model/model.ts';
import { valuesOfTerm, type Predictors, type Term, type Weighted } from '../model/terms.ts';
import type { Encoded } from '../model/variable.ts';
import type { MethodParameters } from '../parameters.ts';
import { LONG_TABLE, type TermEvidence } from './evidence.ts';
import { screenNonlinearTerms, withoutIdleCurves } from './nonlinear-terms.ts';

interface Regression {
  readonly predictors: Predictors;
  readonly covariances: Covariances;
  readonly evidence: TermEvidence;
  readonly parameters: MethodParameters;
}

/** Interactions are sought among so many of the strongest predictors. */
const INTERACTING = { usual: 5, ample: 8 };
const LOW_EVIDENCE = 5;
/** Keeps the covariance of full rank. */
const LEAST_NOISE = 0.005;

/**
 * Regresses a variable's scores on those before it, keeping only what stands above the noise. Over
 * all variables this is a sparse Cholesky factor of their covariance.
 */
export function fitRelation(
  scores: Float64Array,
  { predictors, covariances, evidence, parameters }: Regression,
): { relation: Relation; residuals: Float64Array } {
  const candidateOf = (term: Term): Candidate & { term: Term } => ({
    term,
    values: valuesOfTerm(term, predictors),
    threshold: evidence[term.kind === 'linear' || term.kind === 'level' ? term.kind : 'nonlinear'],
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
  const strongest = straight.terms
    .slice(0, evidence.nonlinear < LOW_EVIDENCE ? INTERACTING.ample : INTERACTING.usual)
    .map(({ of }) => of);
  const screened = screenNonlinearTerms(straight.residuals, predictors, strongest, evidence);
  const nonlinear = withoutIdleCurves(screened, straight.residuals, predictors, evidence).map(
    candidateOf,
  );
  const { terms, residuals } = nonlinear.length > 0 ? fit([...linear, ...nonlinear]) : straight;
  for (const { values } of nonlinear) covariances.forget(values);
  const noise = Math.max(LEAST_NOISE, Math.sqrt(dot(residuals, residuals) / residuals.length) || 0);
  return { relation: { terms, noise }, residuals };
}

/** The power for `withTails` that gives the residuals' tails. */
export function tailPowerOf(residuals: Float64Array): number {
  const sizes = residuals.map(Math.abs).sort();
  const power =
    log(quantile(sizes, 0.9) / quantile(sizes, 0.4)) /
    log(normalQuantile(0.95) / normalQuantile(0.7));
  return clamp(power || 1, 1, 2);
}

/**
 * How a variable's strongest predictors move it out into its tails. An analyst's logarithm or
 * threshold depends on that, and so does a curve whose outcome is drawn before its predictor.
 */
export function fitTailSlopes(
  tailScores: Float64Array,
  { terms }: Relation,
  regression: Regression,
): readonly Weighted[] {
  const { evidence, covariances } = regression;
  const strongest = [...new Set(terms.map(({ of }) => of))].slice(0, INTERACTING.ample);
  const predictors = new Map(strongest.map((of) => [of, regression.predictors.get(of) as Encoded]));
  const own = {
    ...evidence,
    linear: evidence.tail,
    level: Math.max(evidence.level, evidence.tail),
  };
  // In a long table they would cost more time than all else, and its trees see more.
  if (tailScores.length > LONG_TABLE) own.nonlinear = Infinity;
  const { relation } = fitRelation(tailScores, { ...regression, predictors, evidence: own });
  covariances.forget(tailScores);
  return relation.terms;
}
