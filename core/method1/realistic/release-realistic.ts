import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import type { Variant } from '../../recipe/recipe.ts';
import { allRows, putValues } from '../../table/take.ts';
import { isMeasure, takeFields, type Field, type Measure } from '../field.ts';
import type { Rule } from '../rules/rule.ts';
import { decide } from './decide.ts';
import type { Detail } from './detail.ts';
import { closeGaps, gapField, tightPairs } from './gaps.ts';
import { splitIntoGroups } from './groups.ts';
import { perturbGroups } from './perturb-groups.ts';
import { smoothField } from './smooth-field.ts';
import { variablesOf } from './variables.ts';

/** A large table is dealt into batches, which keeps time linear in its rows and memory small. */
export const BATCH_ROWS = 50_000;

export interface RealisticOptions {
  readonly variant: Variant;
  readonly detail: Detail;
  readonly rules: readonly Rule[];
  readonly random: RandomStream;
  readonly progress: Progress;
}

/**
 * Smooths each column, and then deals its values out to new rows that the spectral step draws. The
 * rows come in random order, and the release takes over the fields' memory.
 */
export function releaseRealistic(
  fields: readonly Field[],
  strata: readonly Int32Array[],
  options: RealisticOptions,
): { fields: Field[]; groupSizes: number[] } {
  const { rules, detail, progress } = options;
  const gaps = tightPairs(rules, fields);
  const gapFields = gaps.map(({ earlier, later }) =>
    gapField(fields[earlier] as Measure, fields[later] as Measure),
  );
  const released = fields.map((field, j) => {
    progress((0.15 * j) / fields.length);
    return isMeasure(field) ? smoothField(field) : field;
  });
  gaps.forEach(({ later }, i) => released[later].values.set(smoothField(gapFields[i]).values));
  const rowCount = fields[0].values.length;
  const dealing = partOf(progress, 0.15, 1);
  let done = 0;
  const groupSizes = strata
    .flatMap((stratum) => batchesOf(stratum, detail.groupRows))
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

function batchesOf(rows: Int32Array, groupSize: number): Int32Array[] {
  const most = Number.isFinite(groupSize) ? Math.floor(rows.length / groupSize) : Infinity;
  const count = Math.max(1, Math.min(most, Math.ceil(rows.length / BATCH_ROWS)));
  const edge = (batch: number): number => Math.floor((batch * rows.length) / count);
  return Array.from({ length: count }, (_, batch) => rows.subarray(edge(batch), edge(batch + 1)));
}

/** Replaces the given rows of `all` with released ones, and returns the sizes of their groups. */
function redeal(all: readonly Field[], batchRows: Int32Array, options: RealisticOptions): number[] {
  const { variant, detail, random, progress } = options;
  const fields = takeFields(all, batchRows);
  const variables = variablesOf(fields);
  if (variables.length === 0) return [batchRows.length];
  progress(0.1);
  const rows = allRows(batchRows.length);
  const groups = splitIntoGroups(variables, rows, detail.groupRows, random);
  const leanings = perturbGroups(variables, groups, variant, random, partOf(progress, 0.2, 0.6));
  const deciding = {
    detail,
    random,
    progress: partOf(progress, 0.6, 1),
  };
  decide({ fields, variables, rows }, leanings, deciding).forEach((values, j) =>
    putValues(all[j].values, batchRows, values),
  );
  return groups.map((group) => group.length);
}
