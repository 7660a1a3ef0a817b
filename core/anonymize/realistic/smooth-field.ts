import { MIN_SHARED } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { sortValues } from '../../table/sort.ts';
import { capExtremes } from '../cap.ts';
import type { Measure } from '../field.ts';
import { snap } from '../grid.ts';
import { smoothSorted } from './smooth.ts';

const TOLERATED_REACH = 1.5;

/**
 * Replaces, in place, each value of the measure that may not be released. The measure that it
 * returns has bounds that close in on the rest, so that no later repair can reach a real extreme.
 */
export function smoothField(field: Measure): Measure {
  const { values, grid, min, max } = field;
  const { sorted, order } = sortValues(values);
  if (order.length < MIN_SHARED) return { ...field, values: values.fill(NaN) };
  const smoothed = sorted.slice();
  capExtremes(smoothed, TOLERATED_REACH);
  smoothSorted(smoothed);
  for (let place = 0, previous = NaN, allowed = NaN; place < order.length; place++) {
    if (smoothed[place] !== previous)
      allowed = clamp(snap((previous = smoothed[place]), grid), min, max);
    if (allowed !== sorted[place]) values[order[place]] = allowed;
  }
  return { ...field, min: values[order[0]], max: values[order[order.length - 1]] };
}
