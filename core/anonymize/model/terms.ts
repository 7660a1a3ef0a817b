import { exp, log } from '../../base/elementary.ts';
import { addMultiples } from '../../stats/moments.ts';
import type { Encoded } from './variable.ts';

/** A function of the scores of variables drawn earlier. All but the first kind are nonlinear. */
export type Term =
  | { readonly kind: 'linear'; readonly of: number }
  | { readonly kind: 'hinge'; readonly of: number; readonly at: number }
  | { readonly kind: 'product'; readonly of: number; readonly by: number }
  | { readonly kind: 'level'; readonly of: number; readonly bin: number }
  | { readonly kind: 'effects'; readonly of: number; readonly effects: Float64Array };

export type Weighted = Term & { readonly coefficient: number };

/** The variables that may predict, by their position, in the rows at hand. */
export type Predictors = ReadonlyMap<number, Encoded>;

export function valuesOfTerm(term: Term, predictors: Predictors): Float64Array {
  const { scores, bins } = predictors.get(term.of) as Encoded;
  if (term.kind === 'linear') return scores;
  const values = new Float64Array(scores.length);
  if (term.kind === 'effects') {
    const { effects } = term;
    for (let row = 0, end = values.length; row < end; row++) values[row] = effects[bins[row]];
  } else if (term.kind === 'level') {
    const { bin } = term;
    for (let row = 0, end = values.length; row < end; row++) values[row] = +(bins[row] === bin);
  } else if (term.kind === 'hinge') {
    const { at } = term;
    // The larger of the gap and zero, without a branch that would be mispredicted half the time.
    for (let row = 0, end = values.length; row < end; row++)
      values[row] = (scores[row] - at + Math.abs(scores[row] - at)) / 2;
  } else {
    const other = (predictors.get(term.by) as Encoded).scores;
    for (let row = 0, end = values.length; row < end; row++) values[row] = scores[row] * other[row];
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

/** Most changes from one visit to the next are small, and a few are large. A power of a normal deviate has such tails. */
export function withTails(deviate: number, power: number): number {
  if (power === 1) return deviate;
  // The last terms restore the variance to within 3%.
  const excess = power - 1;
  return Math.sign(deviate) * exp(power * log(Math.abs(deviate)) - (0.35 + 0.2 * excess) * excess);
}
