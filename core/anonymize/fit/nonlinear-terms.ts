import { remembered } from '../../base/remembered.ts';
import { Covariances } from '../../stats/covariances.ts';
import { selectForward } from '../../stats/forward-selection.ts';
import { dot, sumOf } from '../../stats/moments.ts';
import { oneWayEffects } from '../../stats/one-way.ts';
import { valuesOfTerm, type Predictors, type Term } from '../model/terms.ts';
import type { Encoded } from '../model/variable.ts';
import { VERY_LONG_TABLE, type TermEvidence } from './evidence.ts';

/** A label among so few has a term of its own, as it would in an analyst's regression. */
const MOST_LEVELS = 8;
const HINGES = [-1.2, -0.6, 0, 0.6, 1.2];
const SCREENED_ROWS = 6000;
const TRIED_ROWS = VERY_LONG_TABLE / 2;
/** An ordered variable with more bins than this has a curve, and no effect for each bin. */
const MOST_EFFECT_BINS = 40;

/** The curves, label effects and interactions among the `strongest` of which the residuals show a sign. */
export function screenNonlinearTerms(
  residuals: Float64Array,
  predictors: Predictors,
  strongest: readonly number[],
  { nonlinear: evidence, level }: TermEvidence,
): Term[] {
  // A term's own evidence grows as others join it, but each candidate costs a pass over the rows.
  const share = residuals.length > VERY_LONG_TABLE ? 0.7 : 0.3;
  const scoresAt = (of: number): Float64Array => (predictors.get(of) as Encoded).scores;
  const interact = (of: number, by: number): boolean =>
    productEvidence(residuals, scoresAt(of), scoresAt(by)) > 0.7 * evidence;
  const terms = strongest.flatMap((of, i): Term[] =>
    strongest.slice(0, i).flatMap((by) => (interact(of, by) ? [{ kind: 'product', of, by }] : [])),
  );
  for (const [of, { bins, binCount, ordered }] of predictors) {
    if (binCount <= 3) continue;
    if (ordered && interact(of, of))
      terms.push(
        { kind: 'product', of, by: of },
        ...HINGES.map((at): Term => ({ kind: 'hinge', of, at })),
      );
    if (ordered && binCount > MOST_EFFECT_BINS) continue;
    const effects = oneWayEffects(bins, binCount, residuals);
    const { standardised, shrunk } = effects;
    if (!ordered && binCount <= MOST_LEVELS + 1) {
      for (let bin = 1; bin < binCount; bin++)
        if (standardised[bin] * standardised[bin] > share * level)
          terms.push({ kind: 'level', of, bin });
    } else if (effects.evidence > Math.sqrt(evidence)) {
      terms.push({ kind: 'effects', of, effects: shrunk });
    }
  }
  return terms;
}

/**
 * In a very long table, leaves out the curves and interactions that add nothing to the others in
 * its first rows. A label's own effect stays, since a small group needs all its rows to show.
 */
export function withoutIdleCurves(
  terms: readonly Term[],
  residuals: Float64Array,
  predictors: Predictors,
  evidence: TermEvidence,
): readonly Term[] {
  const isCurve = ({ kind }: Term): boolean => kind === 'hinge' || kind === 'product';
  if (residuals.length <= VERY_LONG_TABLE || !terms.some(isCurve)) return terms;
  const inFirstRows = new Map(
    Array.from(predictors, ([of, encoded]) => [
      of,
      { ...encoded, scores: encoded.scores.subarray(0, TRIED_ROWS) },
    ]),
  );
  const linear = [...predictors.keys()].map((of): Term => ({ kind: 'linear', of }));
  const candidates = [...linear, ...terms].map((term) => ({
    term,
    values: valuesOfTerm(term, inFirstRows),
    threshold: evidence.nonlinear,
  }));
  const tried = residuals.subarray(0, TRIED_ROWS);
  const chosen = selectForward(candidates, tried, new Covariances(), Infinity);
  return terms.filter(
    (term) => !isCurve(term) || chosen.some(({ candidate }) => candidate.term === term),
  );
}

const screenedPartOf = (scores: Float64Array): Float64Array => scores.subarray(0, SCREENED_ROWS);

/** Of the rows that are screened. A complete column is screened for every variable after it. */
const momentsOf = remembered((scores: Float64Array): { mean: number; meanSquare: number } => {
  const first = screenedPartOf(scores);
  return { mean: sumOf(first) / first.length, meanSquare: dot(first, first) / first.length };
});

/** The squared t statistic of a centred product, robust to a spread that changes with it. */
function productEvidence(residuals: Float64Array, a: Float64Array, b: Float64Array): number {
  const length = Math.min(a.length, SCREENED_ROWS);
  const [meanA, meanB] = [momentsOf(a).mean, momentsOf(b).mean];
  const meanProduct =
    a === b ? momentsOf(a).meanSquare : dot(screenedPartOf(a), screenedPartOf(b)) / length;
  const covariance = meanProduct - meanA * meanB;
  let sum = 0;
  let squares = 0;
  for (let row = 0; row < length; row++) {
    const term = ((a[row] - meanA) * (b[row] - meanB) - covariance) * residuals[row];
    sum += term;
    squares += term * term;
  }
  return (sum * sum) / squares;
}
