import { clamp } from '../../stats/clamp.ts';
import { runningSums } from '../../stats/moments.ts';
import { snap, UNROUNDED } from '../../table/grid.ts';
import { keepRows } from '../../table/rows.ts';
import { allRows, takeCodes, takeValues } from '../../table/take.ts';
import { isMeasure, takeFields, type Field } from '../field.ts';
import type { Plan } from '../plan/plan.ts';
import { countField, type UnitPlan } from './unit-plan.ts';

/** Fields whose rows lie unit after unit, each in order. */
export interface Histories {
  readonly fields: readonly Field[];
  readonly sizes: Int32Array;
}

/** The rows at one position of their units, and what is known when they are drawn. */
export interface Step {
  readonly rows: Int32Array;
  readonly units: Int32Array;
  readonly context: Field[];
  /** For each drawn field, the unit's last filled value. */
  readonly previous: Float64Array[];
}

/** The fields that are drawn row by row. */
export function drawnFields({ fields, units }: Plan): number[] {
  const { constant, counters, clocks } = units as UnitPlan;
  const settled = [...constant, ...[...counters, ...clocks].map(({ field }) => field)];
  return [...fields.keys()].filter((j) => !settled.includes(j));
}

/**
 * Goes through the positions after the first. A row's context is its unit's own columns, size and
 * first row, its position, and for each drawn field the last value and the mean so far. The mean
 * carries the unit's level, as a random effect would. A step's cells are read only after it is yielded.
 */
export function* stepsOf({ fields, sizes }: Histories, plan: Plan): Generator<Step> {
  const { constant, counters, clocks } = plan.units as UnitPlan;
  const drawn = drawnFields(plan);
  const own = [...constant, ...[...counters, ...clocks].map(({ field }) => field)];
  const starts = Int32Array.from(runningSums(sizes));
  const [lasts, sums, counts] = [NaN, 0, 0].map((start) =>
    drawn.map(() => new Float64Array(sizes.length).fill(start)),
  );
  for (let position = 1, units = allRows(sizes.length); ; position++) {
    units = keepRows(units, (unit) => sizes[unit] > position);
    if (units.length === 0) return;
    const firsts = takeCodes(starts, units);
    drawn.forEach((j, d) => {
      units.forEach((unit, i) => {
        const value = fields[j].values[firsts[i] + position - 1];
        if (Number.isNaN(value)) return;
        lasts[d][unit] = value;
        sums[d][unit] += value;
        counts[d][unit]++;
      });
    });
    const previous = lasts.map((last) => takeValues(last, units));
    const counted = (name: string, of: (unit: number) => number): Field =>
      countField(name, Float64Array.from(units, of));
    const context = [
      counted('size', (unit) => sizes[unit]),
      counted('position', () => position),
      counted('rows left', (unit) => sizes[unit] - position),
      ...takeFields(
        own.map((j) => fields[j]),
        firsts,
      ),
      ...drawn.flatMap((j, d): Field[] => {
        if (plan.leftOut.includes(j)) return [];
        const last = { ...fields[j], values: previous[d] };
        const isOrdered = isMeasure(last) || last.codes !== null || last.meanings.length <= 2;
        const mean = {
          ...counted('mean', (unit) => sums[d][unit] / counts[d][unit]),
          grid: UNROUNDED,
        };
        return isOrdered ? [last, mean] : [last];
      }),
    ];
    yield { rows: firsts.map((first) => first + position), units, context, previous };
  }
}

/** What is drawn in a step: each field's value or change, and for a sticky one first whether it stays. */
export function targetsOf({ fields }: Histories, { rows, previous }: Step, plan: Plan): Field[] {
  const { changes, sticky } = plan.units as UnitPlan;
  return drawnFields(plan).flatMap((j, d): Field[] => {
    const field = fields[j];
    const values = takeValues(field.values, rows);
    if (isMeasure(field) && changes.includes(j)) {
      // A first value has nothing to change from, and counts as no change.
      const steps = values.map((value, i) =>
        Number.isNaN(value) ? NaN : snap(value - previous[d][i], field.grid) || 0,
      );
      return [{ ...field, values: steps, min: -Infinity, max: Infinity }];
    }
    if (!sticky.includes(j)) return [{ ...field, values }];
    const stays = values.map((value, i) => +(value === previous[d][i]));
    return [
      countField('stays', stays),
      { ...field, values: values.map((value, i) => (stays[i] ? NaN : value)) },
    ];
  });
}

/** The reverse of `targetsOf`: writes what was drawn into the step's rows. */
export function writeTargets(
  { fields }: Histories,
  { rows, previous }: Step,
  targets: readonly Float64Array[],
  plan: Plan,
): void {
  const { changes, sticky, order, leastGap } = plan.units as UnitPlan;
  let next = 0;
  drawnFields(plan).forEach((j, d) => {
    const field = fields[j];
    const stays = sticky.includes(j) ? targets[next++] : null;
    const drawn = targets[next++];
    let lent = field.values[0];
    rows.forEach((row, i) => {
      const last = Number.isNaN(previous[d][i]) ? lent : (lent = previous[d][i]);
      if (!isMeasure(field) || !changes.includes(j))
        field.values[row] = stays?.[i] ? last : drawn[i];
      // The time is brought within its range afterwards, with its order kept.
      else if (j === order)
        field.values[row] = snap(last + Math.max(leastGap, drawn[i]), field.grid);
      else field.values[row] = clamp(snap(last + drawn[i], field.grid), field.min, field.max);
    });
  });
}
