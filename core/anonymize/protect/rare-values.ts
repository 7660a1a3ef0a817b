import { sumOf } from '../../stats/moments.ts';
import { spacingOf } from '../../table/grid.ts';
import { countFilled } from '../../table/rows.ts';
import { DAY_MS, HOUR_MS } from '../../table/table.ts';
import type { Measure } from '../field.ts';
import { isCommon, type Setting } from '../noise.ts';

/** Where the common values or times hold less of the rows than this, the others do not stand out. */
const NEARLY_ALL = 0.9;
const MOST_RARE_VALUES = 30;

/**
 * Where a measure has few values, such as doses, says which are common. Rare ones between them
 * move to the nearest, in place, unless they are common together. Those beyond have been top-coded.
 */
export function commonValuesOf({ values }: Measure, setting: Setting): number[] | undefined {
  const { discreteValues } = setting.parameters;
  const holders = rowsByValue(values, discreteValues + MOST_RARE_VALUES);
  if (!holders) return undefined;
  const common = [...holders].filter(([, rows]) => isCommon(rows, setting)).map(([value]) => value);
  const rare = [...holders].flatMap(([value, rows]) => (common.includes(value) ? [] : rows));
  if (common.length > discreteValues || rare.length > (1 - NEARLY_ALL) * countFilled(values))
    return undefined;
  const [low, high] = [Math.min(...common), Math.max(...common)];
  const between = rare.filter((row) => values[row] > low && values[row] < high);
  if (!isCommon(between, setting))
    for (const row of between) values[row] = nearest(common, values[row]);
  return common.sort((a, b) => a - b);
}

/** The rows that hold each value, blanks aside; null where there are more than `most` values. */
export function rowsByValue(values: Float64Array, most = Infinity): Map<number, number[]> | null {
  const holders = new Map<number, number[]>();
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row]) || holders.get(values[row])?.push(row)) continue;
    if (holders.set(values[row], [row]).size > most) return null;
  }
  return holders;
}

export function nearest(options: readonly number[], value: number): number {
  return options.reduce((a, b) => (Math.abs(b - value) < Math.abs(a - value) ? b : a));
}

/** So many slots, each so long, after which they come again. */
interface Cycle {
  readonly slot: number;
  readonly slots: number;
}

/** The weekdays, and the hours of a day, into which times on this field's grid fall. */
export function cyclesOf({ kind, grid }: Measure): Cycle[] {
  const cycles = [
    { slot: HOUR_MS, slots: 24 },
    { slot: DAY_MS, slots: 7 },
  ];
  return kind === 'date' ? cycles.filter(({ slot }) => spacingOf(grid) <= slot) : [];
}

export function slotOf(time: number, { slot, slots }: Cycle): number {
  const count = Math.floor(time / slot);
  return count - slots * Math.floor(count / slots);
}

export function slotsOf(times: Float64Array, cycle: Cycle): Float64Array {
  const slots = new Float64Array(times.length);
  for (let row = 0; row < times.length; row++) slots[row] = slotOf(times[row], cycle);
  return slots;
}

/** Moves a time at a rare hour, or on a rare weekday, to the nearest common one. Undefined where none moves. */
export function openTimeFinder(
  field: Measure,
  setting: Setting,
): ((time: number) => number) | undefined {
  const moves = cyclesOf(field).flatMap((cycle) => {
    const holders = rowsByValue(slotsOf(field.values, cycle)) ?? [];
    const open = [...holders].filter(([, rows]) => isCommon(rows, setting));
    if (sumOf(open.map(([, rows]) => rows.length)) < NEARLY_ALL * countFilled(field.values))
      return [];
    const around = open.flatMap(([slot]) => [slot - cycle.slots, slot, slot + cycle.slots]);
    const shifts = Array.from({ length: cycle.slots }, (_, slot) => nearest(around, slot) - slot);
    return shifts.some(Boolean) ? [{ cycle, shifts }] : [];
  });
  if (moves.length === 0) return undefined;
  return (time) =>
    moves.reduce(
      (moved, { cycle, shifts }) => moved + cycle.slot * shifts[slotOf(moved, cycle)],
      time,
    );
}
