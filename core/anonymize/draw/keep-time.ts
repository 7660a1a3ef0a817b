import { extentOf } from '../../table/extent.ts';
import { snap } from '../../table/grid.ts';
import { isMeasure, type Field, type Measure } from '../field.ts';
import { isOpenAt, type Rhythm } from '../model/rhythm.ts';
import { calculatorOf, isComputed } from '../rules/kinds.ts';
import { readerOf, storerOf } from '../rules/quantities.ts';
import type { Panel } from '../units/dynamics.ts';
import { forEachUnit, type Histories } from '../units/histories.ts';

const HALVINGS = 16;

/** Sets the counters, and keeps each unit's time rising within its limits. */
export function keepTime(
  { fields, sizes }: Histories,
  panel: Panel,
  rhythm: Rhythm | undefined,
): void {
  const { order, counters } = panel;
  const time = order === null ? undefined : fields[order];
  const fitTimes = time && isMeasure(time) ? timeFitter(time, fields, panel) : undefined;
  const counting = counters.map(({ field, step }) => ({
    step,
    read: readerOf(fields[field]),
    write: counterWriter(fields[field]),
  }));
  forEachUnit(sizes, (start, end) => {
    for (const { step, read, write } of counting)
      for (let row = start + 1; row < end; row++) write(row, read(start) + step * (row - start));
    fitTimes?.(start, end);
    if (rhythm)
      moveToOpenTimes((time as Measure).values.subarray(start, end), time as Measure, rhythm);
  });
}

/** A gap can end on a Sunday. Such a row moves to the nearest open day or hour, if it can keep its place. */
function moveToOpenTimes(times: Float64Array, { min, max }: Measure, rhythm: Rhythm): void {
  const slots = rhythm.below.length - 1;
  times.forEach((time, row) => {
    for (let tried = 1; tried < 2 * slots && !Number.isNaN(time); tried++) {
      const moved = time + ((tried % 2 ? -1 : 1) * (tried >> 1) * rhythm.period) / slots;
      const fits =
        moved >= min && moved <= max && !(moved <= times[row - 1]) && !(moved >= times[row + 1]);
      if (fits && isOpenAt(moved, rhythm)) return void (times[row] = moved);
    }
  });
}

/** A counter's own range must not stop it. A code that is not shown cannot be written. */
function counterWriter(field: Field): (row: number, value: number) => void {
  const { values } = field;
  if (isMeasure(field)) return (row, value) => void (values[row] = snap(value, field.grid));
  const levelOf = storerOf(field);
  return (row, code) => {
    const level = levelOf(code);
    values[row] = level === Infinity ? (field.pooledLevel ?? NaN) : level;
  };
}

/** A history that runs past the study's end, or past the unit's own, is moved back or else squeezed. */
function timeFitter(
  time: Measure,
  fields: readonly Field[],
  panel: Panel,
): (start: number, end: number) => void {
  const { values, grid, min, max } = time;
  const latestInRange = rangeLimiter(time, fields, panel);
  const { order, leastGap, counters } = panel;
  const isRegular = counters.some(({ field }) => field === order);
  const [floors, ceilings] = [timeBounds(fields, panel, 'start'), timeBounds(fields, panel, 'end')];
  return (start, end) => {
    const { min: first, max: last } = extentOf(values.subarray(start, end));
    const limit = Math.min(
      max,
      latestInRange(start, last),
      ...ceilings.map((bound) => bound.values[start]).filter(Number.isFinite),
    );
    if (!(last > limit)) return;
    const needed = isRegular ? last - first : leastGap * (end - start - 1);
    const lowest = Math.max(
      min,
      ...floors.map((bound) => bound.values[start]).filter(Number.isFinite),
    );
    const from = Math.min(first, Math.max(lowest, limit - needed));
    const room = Math.max(limit - from, needed);
    for (let row = start; row < end; row++) {
      const spare = last - first > needed ? (room - needed) / (last - first - needed) : 1;
      const least = isRegular ? values[row] - first : leastGap * (row - start);
      values[row] = snap(
        from + least + spare * Math.max(0, values[row] - first - least),
        grid,
        Math.floor,
      );
    }
    for (const bound of ceilings)
      if (bound.values[start] < from + room) bound.values.fill(from + room, start, end);
  };
}

/** The latest time, up to `last`, at which what follows from a unit's time, such as its age, is in range. */
function rangeLimiter(
  { values, grid }: Measure,
  fields: readonly Field[],
  { rules, order, constant }: Panel,
): (start: number, last: number) => number {
  const tests = rules.filter(isComputed).flatMap((rule) => {
    const result = fields[rule.fields[0]];
    const moving = rule.fields.slice(1).filter((input) => !constant.includes(input));
    if (!isMeasure(result) || moving.length !== 1 || moving[0] !== order) return [];
    const calculate = calculatorOf(rule, fields);
    return (row: number): boolean => {
      const value = snap(calculate(row), result.grid);
      return !(value < result.min || value > result.max);
    };
  });
  return (start, last) => {
    const first = values[start];
    const fitsAt = (time: number): boolean => {
      values[start] = time;
      const fits = tests.every((isInRange) => isInRange(start));
      values[start] = first;
      return fits;
    };
    if (fitsAt(last) || !fitsAt(first)) return last;
    let [early, late] = [first, last];
    for (let step = 0; step < HALVINGS; step++) {
      const middle = snap((early + late) / 2, grid, Math.floor);
      if (fitsAt(middle)) early = middle;
      else late = middle;
    }
    return early;
  };
}

/** The unit's own measures that its time never passes, as a birth and an end of follow-up are. */
function timeBounds(
  fields: readonly Field[],
  { rules, order, constant }: Panel,
  at: 'start' | 'end',
): Field[] {
  return rules.flatMap(({ kind, fields: pair }) => {
    const [time, bound] = at === 'end' ? pair : [pair[1], pair[0]];
    const boundsTime = kind === 'order' && time === order && constant.includes(bound);
    return boundsTime && isMeasure(fields[bound]) ? [fields[bound]] : [];
  });
}
