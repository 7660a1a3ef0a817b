import { log } from '../../base/elementary.ts';
import { clamp } from '../../stats/clamp.ts';
import type { Covariances } from '../../stats/covariances.ts';
import { selectForward, type Candidate } from '../../stats/forward-selection.ts';
import { addMultiples, dot, subtractFrom } from '../../stats/moments.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { quantile, sortedKnown } from '../../stats/sorted.ts';
import type { Relation } from '../model/model.ts';
import { valuesOfTerm, type Predictors, type Term, type Weighted } from '../model/terms.ts';
import type { Encoded } from '../model/variable.ts';
import type { MethodParameters } from '../parameters.ts';
import { LONG_TABLE, type TermEvidence } from './evidence.ts';
import { screenNonlinearTerms, withoutIdleCurves } from './nonlinear-terms.ts';

export interface Regression {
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

export interface FittedRelation {
  readonly relation: Relation;
  /** What the terms predict in each row, and what they leave, centred. */
  readonly expected: Float64Array;
  readonly residuals: Float64Array;
}

type TermCandidate = Candidate & { readonly term: Term };
type Chosen = readonly { readonly candidate: TermCandidate; readonly coefficient: number }[];

/**
 * Regresses a variable's scores on those before it, keeping only what stands above the noise. Over
 * all variables this is a sparse Cholesky factor of their covariance.
 */
export function fitRelation(scores: Float64Array, regression: Regression): FittedRelation {
  const { predictors, covariances, evidence } = regression;
  const linear = linearCandidates(regression);
  const straight = fitted(choose(linear, scores, regression), scores, covariances);
  const strongest = straight.relation.terms
    .slice(0, evidence.nonlinear < LOW_EVIDENCE ? INTERACTING.ample : INTERACTING.usual)
    .map(({ of }) => of);
  const screened = screenNonlinearTerms(straight.residuals, predictors, strongest, evidence);
  const nonlinear = withoutIdleCurves(screened, straight.residuals, predictors, evidence).map(
    (term) => candidateOf(term, regression),
  );
  if (nonlinear.length === 0) return straight;
  const chosen = choose([...linear, ...nonlinear], scores, regression);
  for (const { values } of nonlinear) covariances.forget(values);
  return fitted(chosen, scores, covariances);
}

function candidateOf(term: Term, { predictors, evidence }: Regression): TermCandidate {
  const kind = term.kind === 'linear' || term.kind === 'level' ? term.kind : 'nonlinear';
  return { term, values: valuesOfTerm(term, predictors), threshold: evidence[kind] };
}

const linearCandidates = (regression: Regression): TermCandidate[] =>
  [...regression.predictors.keys()].map((of) => candidateOf({ kind: 'linear', of }, regression));

function choose(
  candidates: readonly TermCandidate[],
  scores: Float64Array,
  { covariances, parameters }: Regression,
): Chosen {
  const most = Math.min(parameters.mostTerms, scores.length / 4);
  return selectForward(candidates, scores, covariances, most);
}

const termsOf = (chosen: Chosen): Weighted[] =>
  chosen.map(({ candidate, coefficient }) => ({ ...candidate.term, coefficient }));

function fitted(chosen: Chosen, scores: Float64Array, covariances: Covariances): FittedRelation {
  const expected = addMultiples(
    new Float64Array(scores.length),
    chosen.map(({ candidate }) => candidate.values),
    chosen.map(({ coefficient }) => coefficient),
  );
  const residuals = scores.slice();
  subtractFrom(residuals, expected, 1);
  covariances.centre(residuals);
  const noise = Math.max(LEAST_NOISE, Math.sqrt(dot(residuals, residuals) / residuals.length) || 0);
  return { relation: { terms: termsOf(chosen), noise }, expected, residuals };
}

/** The power for `withTails` that gives the residuals' tails. */
export function tailPowerOf(residuals: Float64Array): number {
  const sizes = sortedKnown(residuals.map(Math.abs));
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
  const level = Math.max(evidence.level, evidence.tail);
  const own = {
    ...regression,
    predictors,
    evidence: { ...evidence, linear: evidence.tail, level },
  };
  // In a long table, curves would cost more time than all else, and its trees see more.
  const slopes =
    tailScores.length > LONG_TABLE
      ? termsOf(choose(linearCandidates(own), tailScores, own))
      : fitRelation(tailScores, own).relation.terms;
  covariances.forget(tailScores);
  return slopes;
}
