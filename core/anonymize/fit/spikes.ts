import { MIN_SHARED } from '../../recipe/recipe.ts';
import { average, ranked } from '../../stats/lists.ts';
import { countBelow } from '../../stats/sorted.ts';
import { spacingOf } from '../../table/grid.ts';
import { forEachTie } from '../../table/rows.ts';
import type { Sorted } from '../../table/sort.ts';
import type { Measure } from '../field.ts';
import { isMultiple, roundSteps } from '../model/heaping.ts';
import { isCommon, type Setting } from '../noise.ts';

export interface Spike {
  readonly value: number;
  /** The rows that it has beyond those of the curve. */
  readonly rows: number;
}

/**
 * Parts the values that keep a count of their own from the rest. Such a value is one of very few,
 * or far commoner than equally round values beside it: zero, a top code, 40 hours.
 */
export function separateSpikes(
  { sorted, order }: Sorted,
  field: Measure,
  setting: Setting,
): { spikes: Spike[]; rest: Float64Array } {
  const { commonValues, censored } = field;
  const steps = [spacingOf(field.grid), ...roundSteps(sorted, field)].filter((step) => step > 0);
  const spikes: Spike[] = [];
  const rest = new Float64Array(sorted.length);
  let length = 0;
  forEachTie(sorted, (start, end) => {
    const [value, count] = [sorted[start], end - start];
    const isCensored =
      (start === 0 && censored?.below) || (end === sorted.length && censored?.above);
    let kept = count;
    if (commonValues?.includes(value)) kept = 0;
    else if (count >= MIN_SHARED && !commonValues && !isCensored) {
      const usual = usualCount(sorted, value, steps);
      // On the square-root scale a Poisson count has a standard deviation of a half.
      const evidence = (2 * (Math.sqrt(count) - Math.sqrt(usual))) / NEIGHBOUR_ERROR;
      if (
        evidence > setting.parameters.spikeEvidence &&
        isCommon(order.subarray(start, end), setting)
      )
        kept = start === 0 || end === sorted.length ? 0 : Math.round(usual);
    }
    if (kept < count) spikes.push({ value, rows: count - kept });
    rest.fill(value, length, (length += kept));
  });
  return { spikes, rest: rest.subarray(0, length) };
}

const NEIGHBOURS = [-2, -1, 1, 2];
/** The neighbours' mean count is uncertain too. */
const NEIGHBOUR_ERROR = Math.sqrt(1 + 1 / NEIGHBOURS.length);

function usualCount(sorted: Float64Array, value: number, steps: readonly number[]): number {
  const reach = steps[0] / 2;
  const means = steps
    .filter((step, level) => level === 0 || (value !== 0 && isMultiple(value, step)))
    .map((step) => {
      const counts = NEIGHBOURS.map((away) => value + away * step)
        .filter((other) => other + reach > sorted[0] && other - reach < sorted[sorted.length - 1])
        .map((other) => countBelow(sorted, other + reach) - countBelow(sorted, other - reach));
      // A neighbour that is a spike itself must not hide this one.
      const typical = ranked(counts, (count) => count)[1] ?? 0;
      return average(counts.map((count) => Math.min(count, 2 * typical + 1)));
    });
  return Math.max(0, ...means);
}
