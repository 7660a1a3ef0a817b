import { MIN_SHARED } from '../../recipe/recipe.ts';
import { sortedOrder } from '../../table/sort.ts';
import { takeValues } from '../../table/take.ts';
import { capExtremes } from '../cap.ts';
import type { Measure } from '../field.ts';
import { snap } from '../grid.ts';
import { clamp } from '../values.ts';
import { smoothSorted } from './smooth.ts';

const TOLERATED_REACH = 1.5;

/**
 * The measure with only values that may be released, each in the row of the value that it
 * replaces. Its bounds close in on them, so that no later repair can reach a real extreme.
 */
export function smoothField(field: Measure): Measure {
  const order = sortedOrder(field.values);
  const values = new Float64Array(field.values.length).fill(NaN);
  if (order.length < MIN_SHARED) return { ...field, values };
  const sorted = takeValues(field.values, order);
  capExtremes(sorted, TOLERATED_REACH);
  smoothSorted(sorted);
  const { grid, min, max } = field;
  for (let place = 0; place < order.length; place++) {
    values[order[place]] = clamp(snap(sorted[place], grid), min, max);
  }
  return { ...field, values, min: values[order[0]], max: values[order[order.length - 1]] };
}
