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
  const own = settledFields(panel).map((j) => fields[j]);
  const starts = Int32Array.from(runningSums(sizes));
  const pasts = drawn.map((j) => new Past(fields[j].values, sizes.length));
  for (let position = 1, units = allRows(sizes.length); ; position++) {
    units = keepRows(units, (unit) => sizes[unit] > position);
    if (units.length === 0) return;
    const firsts = takeCodes(starts, units);
    const rows = firsts.map((first) => first + position);
    for (const past of pasts) past.takeInRowsBefore(rows, units);
    const previous = pasts.map(({ lasts }) => takeValues(lasts, units));
    const ownSizes = new Float64Array(takeCodes(sizes, units));
    const context = [
      countField('size', ownSizes),
      countField('position', new Float64Array(units.length).fill(position)),
      countField(
        'rows left',
        ownSizes.map((size) => size - position),
      ),
      ...takeFields(own, firsts),
      ...drawn.flatMap((j, d): Field[] => {
        if (panel.leftOut.includes(j)) return [];
        const last = { ...fields[j], values: previous[d] };
        const isOrdered = isMeasure(last) || last.codes !== null || last.meanings.length <= 2;
        if (!isOrdered) return [last];
        return [last, { ...countField('mean', pasts[d].meansOf(units)), grid: UNROUNDED }];
      }),
    ];
    yield { rows, units, context, previous };
  }
}

/** What each unit's rows so far have held in one field. Blanks are passed over. */
class Past {
  readonly lasts: Float64Array;
  private readonly sums: Float64Array;
  private readonly counts: Int32Array;

  constructor(
    private readonly values: Float64Array,
    unitCount: number,
  ) {
    this.lasts = new Float64Array(unitCount).fill(NaN);
    this.sums = new Float64Array(unitCount);
    this.counts = new Int32Array(unitCount);
  }

  takeInRowsBefore(rows: Int32Array, units: Int32Array): void {
    const { values, lasts, sums, counts } = this;
    for (let i = 0; i < rows.length; i++) {
      const value = values[rows[i] - 1];
      if (Number.isNaN(value)) continue;
      lasts[units[i]] = value;
      sums[units[i]] += value;
      counts[units[i]]++;
    }
  }

  meansOf(units: Int32Array): Float64Array {
    const means = takeValues(this.sums, units);
    for (let i = 0; i < units.length; i++) means[i] /= this.counts[units[i]];
    return means;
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
    const { values } = field;
    const changing = isMeasure(field) && changes.includes(j) ? field : null;
    const lasts = previous[d];
    // A unit without a filled value borrows that of the unit before it.
    let last = values[0];
    for (let i = 0; i < rows.length; i++) {
      if (!Number.isNaN(lasts[i])) last = lasts[i];
      if (!changing) values[rows[i]] = stays?.[i] ? last : drawn[i];
      // The time is brought within its range afterwards, with its order kept.
      else if (j === order)
        values[rows[i]] = snap(last + Math.max(leastGap, drawn[i]), changing.grid);
      else
        values[rows[i]] = clamp(snap(last + drawn[i], changing.grid), changing.min, changing.max);
    }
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
