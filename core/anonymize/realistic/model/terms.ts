import { addMultiples, dot, sumOf } from '../../../stats/moments.ts';
import { oneWayEffects } from '../../../stats/one-way.ts';
import type { Encoded } from '../variables.ts';

/** A function of the scores of variables drawn earlier. All but the first kind are bends. */
export type Term =
  | { readonly kind: 'linear'; readonly of: number }
  | { readonly kind: 'hinge'; readonly of: number; readonly at: number }
  | { readonly kind: 'product'; readonly of: number; readonly by: number }
  | { readonly kind: 'effects'; readonly of: number; readonly effects: Float64Array };

export type Weighted = Term & { readonly coefficient: number };

/** The variables that may predict, by their position, in the rows at hand. */
export type Predictors = ReadonlyMap<number, Encoded>;

const HINGES = [-1.2, -0.6, 0, 0.6, 1.2];
const SCREENED_ROWS = 6000;
/** An ordered variable with more bins than this has a curve, and no effect for each bin. */
const MOST_EFFECT_BINS = 40;

export function valuesOfTerm(term: Term, predictors: Predictors): Float64Array {
  const { scores, bins } = predictors.get(term.of) as Encoded;
  if (term.kind === 'linear') return scores;
  const values = new Float64Array(scores.length);
  if (term.kind === 'effects') {
    const { effects } = term;
    for (let row = 0; row < values.length; row++) values[row] = effects[bins[row]];
  } else if (term.kind === 'hinge') {
    const { at } = term;
    // The larger of the gap and zero, without a branch that would be mispredicted half the time.
    for (let row = 0; row < values.length; row++)
      values[row] = (scores[row] - at + Math.abs(scores[row] - at)) / 2;
  } else {
    const other = (predictors.get(term.by) as Encoded).scores;
    for (let row = 0; row < values.length; row++) values[row] = scores[row] * other[row];
  }
  return values;
}

export function sumOfTerms(
  terms: readonly Weighted[],
  predictors: Predictors,
  rowCount: number,
): Float64Array {
  return addMultiples(
    new Float64Array(rowCount),
    terms.map((term) => valuesOfTerm(term, predictors)),
    terms.map(({ coefficient }) => coefficient),
  );
}

/** The curves, label effects and interactions among the `strongest` of which the residuals show a sign. */
export function screenBends(
  residuals: Float64Array,
  predictors: Predictors,
  strongest: readonly number[],
  evidence: number,
): Term[] {
  const scoresAt = (of: number): Float64Array =>
    (predictors.get(of) as Encoded).scores.subarray(0, SCREENED_ROWS);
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
    if (effects.evidence > Math.sqrt(evidence))
      terms.push({ kind: 'effects', of, effects: effects.shrunk });
  }
  return terms;
}

/** The squared t statistic of a centred product, robust to a spread that changes with it. */
function productEvidence(residuals: Float64Array, a: Float64Array, b: Float64Array): number {
  const [meanA, meanB] = [sumOf(a) / a.length, sumOf(b) / b.length];
  const covariance = dot(a, b) / a.length - meanA * meanB;
  let sum = 0;
  let squares = 0;
  for (let row = 0; row < a.length; row++) {
    const term = ((a[row] - meanA) * (b[row] - meanB) - covariance) * residuals[row];
    sum += term;
    squares += term * term;
  }
  return (sum * sum) / squares;
}
