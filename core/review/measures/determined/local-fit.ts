import { Covariances } from '../../../stats/covariances.ts';
import { selectForward } from '../../../stats/forward-selection.ts';
import { sumOf } from '../../../stats/moments.ts';
import { filledRows } from '../../../table/rows.ts';
import { takeValues } from '../../../table/take.ts';
import { neighbourFinder } from './neighbours.ts';
import { tally, type Side, type Trait } from './traits.ts';

/** What a row of either table should hold, given its inputs; NaN where the source cannot tell. */
export type Predictor = (side: Side, row: number) => number;

const VOTERS = 5;
const NEIGHBOURS_AN_INPUT = 3;

/**
 * Predicts from the source's rows with the nearest inputs: a label by their vote, and an amount by
 * the plane through them. So it follows any relation that is smooth in pieces. A source row is not
 * predicted from its own unit.
 */
export function localFit(target: Trait, inputs: readonly Trait[], units: Int32Array): Predictor {
  const { numbers: outcomes } = target.source;
  const nearest = neighbourFinder(inputs, filledRows(outcomes));
  const amounts = inputs.filter(({ source }) => source.ranks);
  const count = target.isDiscrete ? VOTERS : NEIGHBOURS_AN_INPUT * (amounts.length + 1);
  return (side, row) => {
    const isOther = (other: number): boolean => side === 'release' || units[other] !== units[row];
    const neighbours = nearest(side, row, count, isOther);
    if (neighbours.length < count) return NaN;
    const theirs = takeValues(outcomes, neighbours);
    if (target.isDiscrete) return tally(theirs)[0][0];
    const gaps = amounts.map((input) =>
      takeValues(input.source.numbers, neighbours).map(
        (value) => value - input[side].numbers[row] || 0,
      ),
    );
    return interceptOf(theirs, gaps);
  };
}

function interceptOf(outcomes: Float64Array, gaps: readonly Float64Array[]): number {
  const [first] = outcomes;
  const rises = outcomes.map((outcome) => outcome - first);
  const candidates = gaps.map((values) => ({ values, threshold: 0 }));
  const slopes = selectForward(candidates, rises, new Covariances(), gaps.length);
  const along = sumOf(
    slopes.map(({ candidate, coefficient }) => coefficient * sumOf(candidate.values)),
  );
  return first + (sumOf(rises) - along) / rises.length;
}
