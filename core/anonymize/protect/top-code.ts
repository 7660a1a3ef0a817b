import { clamp } from '../../stats/clamp.ts';
import { quantile } from '../../stats/sorted.ts';
import { extremesOf } from '../../table/extremes.ts';
import { snap, spacingOf, type Grid } from '../../table/grid.ts';
import { isEmpty, spreadRows } from '../../table/rows.ts';
import { takeValues } from '../../table/take.ts';
import type { Measure } from '../field.ts';
import { noisyRank, noisyThreshold, type Setting } from '../noise.ts';
import { keepTotal } from './keep-total.ts';
import { commonValuesOf, openTimeFinder } from './rare-values.ts';

type End = 'top' | 'bottom';

interface Code {
  readonly value: number;
  /** Whether it was put at a noisy rank, and is no value that many units share. */
  readonly isCensoring: boolean;
}

const MEDIAN_ROWS = 1001;

/**
 * Where a measure ends: between the units at a noisy rank and the next, unless a value further out
 * is common. One more extreme person moves it by one rank, which the noise hides.
 */
export function codeAt(end: End, { values, grid }: Measure, setting: Setting): Code {
  const sign = end === 'top' ? 1 : -1;
  const threshold = noisyThreshold(setting);
  const extremes = extremesOf(
    values,
    sign,
    4 * setting.parameters.mostRank + threshold,
    setting.units,
  );
  const rank = Math.min(noisyRank(extremes.length, setting), extremes.length - 1);
  const shared = extremes
    .slice(0, rank + 1)
    .find((value, at) => extremes[at + threshold - 1] === value);
  if (shared !== undefined) return { value: sign * shared + 0, isCensoring: false };
  const [outer, inner] = [extremes[rank - 1] ?? extremes[rank], extremes[rank]];
  const between = inner + setting.random.uniform() * (outer - inner);
  const value = clamp(snap(between, grid), inner, outer);
  return { value: sign * value + 0, isCensoring: true };
}

/** Values beyond these are outliers. Even top-coded, they would count as one more at the top. */
export function fencesOf(field: Measure, setting: Setting): { low: number; high: number } {
  const { values, grid } = field;
  const rows = spreadRows(values.length, MEDIAN_ROWS, (row) => !Number.isNaN(values[row]));
  const median = quantile(takeValues(values, rows).sort(), 0.5);
  const [bottom, top] = (['bottom', 'top'] as const).map(
    (end) => codeAt(end, field, setting).value,
  );
  // Both ends count, or a column with a floor at its median would have no room on that side.
  const distance = Math.max(top - median, median - bottom, spacingOf(grid));
  const reach = setting.parameters.outlierReach * distance;
  return { low: median - reach, high: median + reach };
}

/** Top- and bottom-codes in place, and puts every value on the grid, in bounds and on an open day. */
export function topCoded(field: Measure, setting: Setting): Measure {
  const { values, grid } = field;
  if (isEmpty(values)) return field;
  const toOpenTime = openTimeFinder(field, setting);
  const [bottom, top] = (['bottom', 'top'] as const).map((end) => codeAt(end, field, setting));
  const ends = [bottom, top]
    .map(({ value }) => snap(value, grid))
    .map((value) => clamp(toOpenTime?.(value) ?? value, field.min, field.max));
  const [min, max] = [Math.min(...ends), Math.max(...ends)];
  const lowered = confine(values, grid, { min, max }, toOpenTime);
  const censored = {
    below: min === field.min && field.censored ? field.censored.below : bottom.isCensoring,
    above: max === field.max && field.censored ? field.censored.above : top.isCensoring,
  };
  // Where a unit has several rows, the number lowered could be one unit's doing.
  const keepsTotal =
    field.kind === 'number' && top.isCensoring && max < field.max && !setting.units;
  const raised = keepsTotal ? keepTotal(values, max, lowered) : undefined;
  const bounds = field.bounds ?? { min: field.min, max: field.max };
  const coded = { ...field, min, max, bounds, censored, raised };
  return { ...coded, commonValues: commonValuesOf(coded, setting) };
}

/** Gives the number of values that it lowered to `max`. */
function confine(
  values: Float64Array,
  grid: Grid,
  { min, max }: { min: number; max: number },
  toOpenTime: ((time: number) => number) | undefined,
): number {
  let lowered = 0;
  for (let row = 0, end = values.length; row < end; row++) {
    const value = grid.step > 0 ? snap(values[row], grid) : values[row];
    if (value > max) lowered++;
    values[row] = clamp(toOpenTime ? toOpenTime(value) : value, min, max);
  }
  return lowered;
}
