import { Covariances } from '../../../stats/covariances.ts';
import { selectForward } from '../../../stats/forward-selection.ts';
import { sumOf } from '../../../stats/moments.ts';
import { keepRows } from '../../../table/rows.ts';
import { allRows, takeValues } from '../../../table/take.ts';
import { tally, type Trait } from './traits.ts';

export type Side = 'source' | 'release';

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
  const known = keepRows(allRows(outcomes.length), (row) => !Number.isNaN(outcomes[row]));
  const amounts = inputs.filter(({ source }) => source.ranks);
  const count = target.isDiscrete ? VOTERS : NEIGHBOURS_AN_INPUT * (amounts.length + 1);
  const distances = new Float64Array(known.length);
  return (side, row) => {
    for (let i = 0; i < known.length; i++) {
      distances[i] = side === 'source' && units[known[i]] === units[row] ? Infinity : 0;
    }
    for (const input of inputs) addDistances(distances, known, input, side, row);
    const neighbours = Int32Array.from(nearest(distances, count), (i) => known[i]);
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

/** Rows with another label, or blank where this one is filled, are no neighbours at all. */
function addDistances(
  distances: Float64Array,
  known: Int32Array,
  input: Trait,
  side: Side,
  row: number,
): void {
  const { numbers, ranks } = input.source;
  const [own, ownRank] = [input[side].numbers[row], input[side].ranks?.[row] ?? NaN];
  const isBlank = Number.isNaN(own);
  for (let i = 0; i < known.length; i++) {
    const other = numbers[known[i]];
    if (other === own || (isBlank && Number.isNaN(other))) continue;
    const gap = ranks && !isBlank && !Number.isNaN(other) ? ranks[known[i]] - ownRank : Infinity;
    distances[i] += gap * gap;
  }
}

/** The places of the smallest finite distances, nearest first. */
function nearest(distances: Float64Array, count: number): number[] {
  const places: number[] = [];
  let farthest = Infinity;
  for (let i = 0; i < distances.length; i++) {
    if (!(distances[i] < farthest)) continue;
    let at = Math.min(places.length, count - 1);
    for (; at > 0 && distances[places[at - 1]] > distances[i]; at--) places[at] = places[at - 1];
    places[at] = i;
    if (places.length === count) farthest = distances[places[count - 1]];
  }
  return places;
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
