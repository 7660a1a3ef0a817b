import type { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { runningSums } from '../../stats/moments.ts';
import { snap, UNROUNDED } from '../../table/grid.ts';
import { keepRows } from '../../table/rows.ts';
import { allRows, takeCodes, takeValues } from '../../table/take.ts';
import { joinRows } from '../../table/units.ts';
import { countField, isMeasure, takeFields, type Field } from '../field.ts';
import { settledFields, type Panel } from './dynamics.ts';
import type { Histories } from './histories.ts';

/** The rows at one position of their units, and what is known when they are drawn. */
export interface Step {
  readonly rows: Int32Array;
  readonly units: Int32Array;
  readonly context: Field[];
  /** For each drawn field, the unit's last filled value. */
  readonly previous: Float64Array[];
}

/** The fields that are drawn row by row. */
export function drawnFields(panel: Panel): number[] {
  const settled = settledFields(panel);
  return [...panel.fields.keys()].filter((j) => !settled.includes(j));
}

/**
 * Goes through the positions after the first. A row's context is its unit's own columns, size and
 * first row, its position, and for each drawn field the last value and the mean so far. The mean
 * carries the unit's level, as a random effect would. A step's cells are read only after it is yielded.
 */
export function* stepsOf({ fields, sizes }: Histories, panel: Panel): Generator<Step> {
  const drawn = drawnFields(panel);
  const own = settledFields(panel);
  const starts = Int32Array.from(runningSums(sizes));
  const [lasts, sums, counts] = [NaN, 0, 0].map((start) =>
    drawn.map(() => new Float64Array(sizes.length).fill(start)),
  );
  for (let position = 1, units = allRows(sizes.length); ; position++) {
    units = keepRows(units, (unit) => sizes[unit] > position);
    if (units.length === 0) return;
    const firsts = takeCodes(starts, units);
    const rows = firsts.map((first) => first + position);
    drawn.forEach((j, d) => {
      const [{ values }, last, sum, count] = [fields[j], lasts[d], sums[d], counts[d]];
      for (let i = 0; i < rows.length; i++) {
        const value = values[rows[i] - 1];
        if (Number.isNaN(value)) continue;
        last[units[i]] = value;
        sum[units[i]] += value;
        count[units[i]]++;
      }
    });
    const previous = lasts.map((last) => takeValues(last, units));
    const counted = (name: string, of: (unit: number) => number): Field => {
      const values = new Float64Array(units.length);
      for (let i = 0; i < values.length; i++) values[i] = of(units[i]);
      return countField(name, values);
    };
    const context = [
      counted('size', (unit) => sizes[unit]),
      counted('position', () => position),
      counted('rows left', (unit) => sizes[unit] - position),
      ...takeFields(
        own.map((j) => fields[j]),
        firsts,
      ),
      ...drawn.flatMap((j, d): Field[] => {
        if (panel.leftOut.includes(j)) return [];
        const last = { ...fields[j], values: previous[d] };
        const isOrdered = isMeasure(last) || last.codes !== null || last.meanings.length <= 2;
        const mean = {
          ...counted('mean', (unit) => sums[d][unit] / counts[d][unit]),
          grid: UNROUNDED,
        };
        return isOrdered ? [last, mean] : [last];
      }),
    ];
    yield { rows, units, context, previous };
  }
}

/** What is drawn in a step: each field's value or change, and for a sticky one first whether it stays. */
function targetsOf({ fields }: Histories, { rows, previous }: Step, panel: Panel): Field[] {
  const { changes, sticky } = panel;
  return drawnFields(panel).flatMap((j, d): Field[] => {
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
  panel: Panel,
): void {
  const { changes, sticky, order, leastGap } = panel;
  let next = 0;
  drawnFields(panel).forEach((j, d) => {
    const field = fields[j];
    const stays = sticky.includes(j) ? targets[next++] : null;
    const drawn = targets[next++];
    // A unit without a filled value borrows that of the unit before it.
    let last = field.values[0];
    rows.forEach((row, i) => {
      if (!Number.isNaN(previous[d][i])) last = previous[d][i];
      if (!isMeasure(field) || !changes.includes(j))
        field.values[row] = stays?.[i] ? last : drawn[i];
      // The time is brought within its range afterwards, with its order kept.
      else if (j === order)
        field.values[row] = snap(last + Math.max(leastGap, drawn[i]), field.grid);
      else field.values[row] = clamp(snap(last + drawn[i], field.grid), field.min, field.max);
    });
  });
}

/** Every step as a row, in random order: the fields of its context, and then those that are drawn. */
export interface Transitions {
  readonly fields: readonly Field[];
  readonly units: Int32Array;
  readonly givenCount: number;
}

export function transitionsOf(sample: Histories, panel: Panel, random: RandomStream): Transitions {
  const steps = Array.from(stepsOf(sample, panel), (step) => ({
    ...step,
    fields: [...step.context, ...targetsOf(sample, step, panel)],
  }));
  const owners = joinRows(steps.map(({ units }) => units));
  const order = random.permutation(owners.length);
  const fields = steps[0].fields.map((field, j) => {
    const values = new Float64Array(owners.length);
    let start = 0;
    for (const step of steps) {
      values.set(step.fields[j].values, start);
      start += step.rows.length;
    }
    return { ...field, values: takeValues(values, order) };
  });
  return { fields, units: takeCodes(owners, order), givenCount: steps[0].context.length };
}
