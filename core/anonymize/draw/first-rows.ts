import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { runningSums } from '../../stats/moments.ts';
import { partOfArray } from '../../table/take.ts';
import { sharedValues } from '../../threads/shared-memory.ts';
import type { Task } from '../../threads/task.ts';
import { runParts } from '../../threads/threads.ts';
import { isGroupBy, type Field } from '../field.ts';
import type { RealisticModel, TableModel } from '../model/model.ts';
import { enforceRules } from '../rules/enforce.ts';
import { addBase } from '../rules/offsets.ts';
import type { Settings } from '../settings.ts';
import { rowsOfStrata } from '../strata.ts';
import { decodeRows } from './decode.ts';
import { drawScores } from './spectral-step.ts';

/** A long release is drawn in batches, which keeps its memory small and lets threads share it. */
export const BATCH_ROWS = 50_000;

/** The values of the fields that are given, by their positions. */
export type Given = ReadonlyMap<number, Float64Array>;

/** One new row for each unit. */
export function drawFirstRows(
  { first: { structure, table }, groups, settings }: RealisticModel,
  key: Key,
  progress: Progress,
  given: Given,
): Field[] {
  const rowCount = settings.unitCount;
  const fields = structure.fields.map((field) => ({ ...field, values: sharedValues(rowCount) }));
  const random = new RandomStream(key);
  dealGroups(groups, fields.filter(isGroupBy), random);
  for (const [j, values] of given) fields[j].values.set(values);
  const count = Math.ceil(rowCount / BATCH_ROWS);
  const columns = fields.map(({ values }) => values);
  const workload = { parts: count, cells: rowCount * fields.length };
  runParts(firstRows, { table, settings, columns, key, count }, workload, partOf(progress, 0, 0.9));

  for (const offset of structure.offsets) addBase(offset, fields);
  if (structure.rules.length === 0) return fields;
  const fixed = new Set([...fields.keys()].filter((j) => isGroupBy(fields[j]) || given.has(j)));
  for (const rows of rowsOfStrata(fields, settings.strata, rowCount))
    enforceRules(fields, rows, { ...structure, fixed, random }, () => progress(0.95));
  return fields;
}

/** Gives each combination of the group-by columns its share of the rows, in random order. */
function dealGroups(
  groups: RealisticModel['groups'],
  groupBy: readonly Field[],
  random: RandomStream,
): void {
  if (groupBy.length === 0) return;
  const order = random.permutation(groupBy[0].values.length);
  const ends = runningSums(groups.map(({ share }) => share * order.length)).map(Math.round);
  groups.forEach(({ levels }, at) => {
    for (const row of order.subarray(ends[at], ends[at + 1]))
      groupBy.forEach(({ values }, j) => (values[row] = levels[j]));
  });
}

interface Batches {
  readonly table: TableModel;
  readonly settings: Settings;
  /** In shared memory. Fields that are given hold their values, and the others are drawn in place. */
  readonly columns: readonly Float64Array[];
  readonly key: Key;
  readonly count: number;
}

/** Each batch is a part. */
export const firstRows: Task<Batches, void> = {
  name: 'first rows',
  prepare:
    ({ table, settings: { variant, parameters }, columns, key, count }) =>
    (batch, progress) => {
      const own = columns.map((values) => partOfArray(values, batch, count));
      const random = new RandomStream(deriveKey(key, 'batch', batch));
      const options = { variant, random, progress: () => progress(0.1) };
      const scores = drawScores(table, own[0].length, { batch, count }, options);
      decodeRows(table, scores, own, { parameters, random }, partOf(progress, 0.2, 1));
    },
};
