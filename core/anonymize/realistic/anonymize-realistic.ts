import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { MIN_SHARED, type Variant } from '../../recipe/recipe.ts';
import { sortedOrder } from '../../table/sort.ts';
import { takeValues } from '../../table/take.ts';
import { capExtremes } from '../cap.ts';
import { isMeasure, takeFields, type Field, type Measure } from '../field.ts';
import { snap } from '../grid.ts';
import type { Rule } from '../rules/rule.ts';
import { allRows, clamp } from '../values.ts';
import { decide } from './decide.ts';
import { closeGaps, gapField, tightOrders } from './gaps.ts';
import { splitIntoGroups } from './groups.ts';
import { perturbGroups } from './perturb-groups.ts';
import { smoothSorted } from './smooth.ts';
import { variablesOf } from './variables.ts';

const BATCH_ROWS = 50_000;
const TOLERATED_REACH = 1.5;

export interface RealisticOptions {
  readonly variant: Variant;
  readonly groupSize: number;
  readonly rules: readonly Rule[];
  readonly random: RandomStream;
  readonly progress: Progress;
}

export function anonymizeRealistic(
  fields: readonly Field[],
  strata: readonly Int32Array[],
  { variant, groupSize, rules, random, progress }: RealisticOptions,
): { fields: Field[]; groupSizes: number[] } {
  const released = fields.map((field, j) => {
    progress((0.15 * j) / fields.length);
    return isMeasure(field) ? smoothed(field) : { ...field, values: field.values.slice() };
  });
  const gaps = tightOrders(rules, fields);
  for (const { earlier, later } of gaps) {
    released[later].values.set(
      smoothed(gapField(fields[earlier] as Measure, fields[later] as Measure)).values,
    );
  }
  const rowCount = fields[0].values.length;
  const groupSizes: number[] = [];
  let done = 0;
  for (const rows of strata.flatMap((stratum) => batchesOf(stratum, random))) {
    const part = partOf(
      partOf(progress, 0.15, 1),
      done / rowCount,
      (done += rows.length) / rowCount,
    );
    const batch = takeFields(released, rows);
    const variables = variablesOf(batch);
    const shuffled = random.permutation(rows.length);
    const groups =
      variables.length > 0 ? splitIntoGroups(variables, shuffled, groupSize, random) : [shuffled];
    const leanings = perturbGroups(variables, groups, variant, random, partOf(part, 0.1, 0.6));
    decide(batch, variables, leanings, shuffled, random, partOf(part, 0.6, 1)).forEach(
      (values, j) => {
        const target = released[j].values;
        for (let i = 0; i < rows.length; i++) target[rows[i]] = values[i];
      },
    );
    groupSizes.push(...groups.map((group) => group.length));
  }
  for (const { earlier, later } of gaps)
    closeGaps(released[earlier].values, released[later] as Measure);
  return { fields: released, groupSizes };
}

function batchesOf(rows: Int32Array, random: RandomStream): Int32Array[] {
  const count = Math.ceil(rows.length / BATCH_ROWS);
  if (count === 1) return [rows];
  const dealt = random.shuffle(allRows(rows.length).map((i) => i % count));
  return Array.from({ length: count }, (_, batch) => rows.filter((_, i) => dealt[i] === batch));
}

function smoothed(field: Measure): Measure {
  const order = sortedOrder(field.values);
  const values = new Float64Array(field.values.length).fill(NaN);
  if (order.length < MIN_SHARED) return { ...field, values };
  const sorted = takeValues(field.values, order);
  capExtremes(sorted, TOLERATED_REACH);
  smoothSorted(sorted);
  for (let place = 0; place < order.length; place++) {
    values[order[place]] = clamp(snap(sorted[place], field.grid), field.min, field.max);
  }
  return { ...field, values, min: values[order[0]], max: values[order[order.length - 1]] };
}
