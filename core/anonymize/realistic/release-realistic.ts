import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import type { Variant } from '../../recipe/recipe.ts';
import { isMeasure, takeFields, type Field, type Measure } from '../field.ts';
import type { Rule } from '../rules/rule.ts';
import { partition, putValues } from '../values.ts';
import { decide } from './decide.ts';
import { detailOf } from './detail.ts';
import { closeGaps, gapField, tightOrders } from './gaps.ts';
import { splitIntoGroups } from './groups.ts';
import { perturbGroups } from './perturb-groups.ts';
import { smoothField } from './smooth-field.ts';
import { variablesOf } from './variables.ts';

/** A large table is dealt into batches, which keeps time linear in its rows and memory small. */
export const BATCH_ROWS = 50_000;

export interface RealisticOptions {
  readonly variant: Variant;
  /** Infinity for one group. */
  readonly groupSize: number;
  readonly rules: readonly Rule[];
  readonly random: RandomStream;
  readonly progress: Progress;
}

/** Smooths each column, and then deals its values out to new rows that the spectral step draws. */
export function releaseRealistic(
  fields: readonly Field[],
  strata: readonly Int32Array[],
  options: RealisticOptions,
): { fields: Field[]; groupSizes: number[] } {
  const { rules, random, progress } = options;
  const released = fields.map((field, j) => {
    progress((0.15 * j) / fields.length);
    return isMeasure(field) ? smoothField(field) : { ...field, values: field.values.slice() };
  });
  const gaps = tightOrders(rules, fields);
  for (const { earlier, later } of gaps) {
    const gap = gapField(fields[earlier] as Measure, fields[later] as Measure);
    released[later].values.set(smoothField(gap).values);
  }
  const rowCount = fields[0].values.length;
  const dealing = partOf(progress, 0.15, 1);
  let done = 0;
  const groupSizes = strata
    .flatMap((stratum) => batchesOf(stratum, rowCount, options.groupSize, random))
    .flatMap((rows) => {
      const part = partOf(dealing, done / rowCount, (done + rows.length) / rowCount);
      done += rows.length;
      return redeal(released, rows, { ...options, progress: part });
    });
  for (const { earlier, later } of gaps) {
    closeGaps(released[earlier].values, released[later] as Measure);
  }
  return { fields: released, groupSizes };
}

function batchesOf(
  rows: Int32Array,
  rowCount: number,
  groupSize: number,
  random: RandomStream,
): Int32Array[] {
  const most = Number.isFinite(groupSize) ? Math.floor(rows.length / groupSize) : Infinity;
  const count = Math.min(most, Math.ceil(rows.length / BATCH_ROWS));
  if (count <= 1) return [rows];
  const batchOf = new Int32Array(rowCount);
  random.permutation(rows.length).forEach((place, i) => (batchOf[rows[i]] = place % count));
  return partition(rows, batchOf, count);
}

/** Replaces the given rows of `all` with released ones, and returns the sizes of their groups. */
function redeal(all: readonly Field[], batchRows: Int32Array, options: RealisticOptions): number[] {
  const { variant, groupSize, random, progress } = options;
  const fields = takeFields(all, batchRows);
  const variables = variablesOf(fields);
  if (variables.length === 0) return [batchRows.length];
  progress(0.1);
  const rows = random.permutation(batchRows.length);
  const groups = splitIntoGroups(variables, rows, groupSize, random);
  const leanings = perturbGroups(variables, groups, variant, random, partOf(progress, 0.2, 0.6));
  const deciding = {
    detail: detailOf(groupSize),
    random,
    progress: partOf(progress, 0.6, 1),
  };
  decide({ fields, variables, rows }, leanings, deciding).forEach((values, j) =>
    putValues(all[j].values, batchRows, values),
  );
  return groups.map((group) => group.length);
}
