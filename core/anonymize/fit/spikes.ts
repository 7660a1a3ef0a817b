import { guidedCountBelow, guideTableOf, type GuideTable } from '../../stats/sorted.ts';
import { spacingOf } from '../../table/grid.ts';
import { forEachTie } from '../../table/rows.ts';
import type { Sorted } from '../../table/sort.ts';
import { takeValues } from '../../table/take.ts';
import type { Measure } from '../field.ts';
import { isMultiple, roundSteps } from '../model/heaping.ts';
import { isCommon, type Setting } from '../noise.ts';

export interface Spike {
  readonly value: number;
  /** The rows that it has beyond those of the curve. */
  readonly rows: number;
}

/** The distinct values from the lowest up, and where each starts among the rows. One more start ends the last. */
interface Ties {
  readonly values: Float64Array;
  readonly starts: Int32Array;
  readonly guide: GuideTable;
}

/**
 * Parts the values that keep a count of their own from the rest. Such a value is one of very few,
 * or far commoner than equally round values beside it: zero, a top code, 40 hours. Past the very few,
 * it takes `leastRows`. The rest takes over the memory of the sorted values.
 */
export function separateSpikes(
  { sorted, order }: Sorted,
  field: Measure,
  leastRows: number,
  setting: Setting,
): { spikes: Spike[]; rest: Float64Array } {
  const { commonValues, censored } = field;
  const steps = [spacingOf(field.grid), ...roundSteps(sorted, field)].filter((step) => step > 0);
  const ties = tiesOf(sorted);
  const last = ties.values.length - 1;

  /** How many of a value's rows stay with the curve. */
  const keptAt = (at: number, value: number, count: number): number => {
    if (commonValues) return commonValues.includes(value) ? 0 : count;
    if (count < leastRows || (at === 0 && censored?.below) || (at === last && censored?.above))
      return count;
    const usual = usualCount(ties, value, steps);
    // On the square-root scale a Poisson count has a standard deviation of a half.
    const evidence = (2 * (Math.sqrt(count) - Math.sqrt(usual))) / NEIGHBOUR_ERROR;
    if (!(evidence > setting.parameters.spikeEvidence)) return count;
    if (!isCommon(order.subarray(ties.starts[at], ties.starts[at + 1]), setting)) return count;
    return at === 0 || at === last ? 0 : Math.round(usual);
  };

  const spikes: Spike[] = [];
  let length = 0;
  for (let at = 0; at <= last; at++) {
    const value = ties.values[at];
    const count = ties.starts[at + 1] - ties.starts[at];
    const kept = keptAt(at, value, count);
    if (kept < count) spikes.push({ value, rows: count - kept });
    if (spikes.length > 0) sorted.fill(value, length, length + kept);
    length += kept;
  }
  return { spikes, rest: sorted.subarray(0, length) };
}

function tiesOf(sorted: Float64Array): Ties {
  const starts: number[] = [];
  forEachTie(sorted, (start) => starts.push(start));
  const values = takeValues(sorted, new Int32Array(starts));
  starts.push(sorted.length);
  return { values, starts: new Int32Array(starts), guide: guideTableOf(values) };
}

const NEIGHBOURS = [-2, -1, 1, 2];
/** The neighbours' mean count is uncertain too. */
const NEIGHBOUR_ERROR = Math.sqrt(1 + 1 / NEIGHBOURS.length);

/** The largest count that a value's neighbours suggest, at any step of which it is a multiple. */
function usualCount(ties: Ties, value: number, steps: readonly number[]): number {
  let usual = 0;
  for (let level = 0; level < steps.length; level++) {
    if (level > 0 && (value === 0 || !isMultiple(value, steps[level]))) continue;
    usual = Math.max(usual, meanOfNeighbours(ties, value, steps[level], steps[0] / 2));
  }
  return usual;
}

function meanOfNeighbours(
  { values, starts, guide }: Ties,
  value: number,
  step: number,
  reach: number,
): number {
  // prettier-ignore
  let neighbours = 0, sum = 0, largest = 0, second = 0;
  for (const away of NEIGHBOURS) {
    const other = value + away * step;
    if (!(other + reach > values[0] && other - reach < values[values.length - 1])) continue;
    const count =
      starts[guidedCountBelow(guide, other + reach)] -
      starts[guidedCountBelow(guide, other - reach)];
    neighbours++;
    sum += count;
    second = Math.max(second, Math.min(largest, count));
    largest = Math.max(largest, count);
  }
  // A neighbour that is a spike itself must not hide this one.
  return (sum - Math.max(0, largest - 2 * second - 1)) / Math.max(1, neighbours);
}
