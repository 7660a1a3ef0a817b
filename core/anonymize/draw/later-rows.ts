import { deriveKey, type Key } from '../../base/key.ts';
import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { sumOf } from '../../stats/moments.ts';
import { partOfArray, takeValues } from '../../table/take.ts';
import { ownersOf } from '../../table/units.ts';
import { sharedCopy, sharedValues } from '../../threads/shared-memory.ts';
import type { Task } from '../../threads/task.ts';
import { runParts } from '../../threads/threads.ts';
import type { Field } from '../field.ts';
import type { RealisticModel, TableModel } from '../model/model.ts';
import { addBase, withOffsets } from '../rules/offsets.ts';
import type { Settings } from '../settings.ts';
import type { Panel } from '../units/dynamics.ts';
import type { Histories } from '../units/histories.ts';
import { stepsOf, writeTargets } from '../units/steps.ts';
import { decodeRows } from './decode.ts';
import { enforcePanel } from './enforce-panel.ts';
import { BATCH_ROWS } from './first-rows.ts';
import { keepTime } from './keep-time.ts';
import { drawScores } from './spectral-step.ts';

type LaterModel = NonNullable<RealisticModel['later']>;

/** Gives each unit its number of rows, which is the last of `heads`, each following on from those before. */
export function drawLaterRows(
  heads: readonly Field[],
  { structure: panel, table, rhythm }: LaterModel,
  settings: Settings,
  key: Key,
  progress: Progress,
): { fields: Field[]; units: Int32Array } {
  const sizes = Int32Array.from(heads[panel.fields.length].values, (size) =>
    Math.max(1, size || 1),
  );
  const units = ownersOf(sizes);
  const fields = panel.fields.map((field, j) => ({
    ...field,
    values: takeValues(heads[j].values, units, sharedValues(units.length)),
  }));
  const modelled = withOffsets(fields, panel.offsets).map((field, j) =>
    field === fields[j] ? field : { ...field, values: sharedCopy(field.values) },
  );
  if (table) {
    const count = Math.min(Math.ceil(units.length / BATCH_ROWS), sizes.length);
    const input = { histories: { fields: modelled, sizes }, panel, table, settings, key, count };
    runParts(
      laterRows,
      input,
      { parts: count, cells: fields.length * units.length },
      partOf(progress, 0, 0.85),
    );
  }

  keepTime({ fields, sizes }, panel, rhythm);
  for (const offset of panel.offsets) {
    fields[offset.field].values.set(modelled[offset.field].values);
    addBase(offset, fields);
  }
  enforcePanel({ fields, sizes }, panel, new RandomStream(key), partOf(progress, 0.85, 1));
  return { fields, units };
}

interface Batches {
  /** Every row holds its unit's first row, and the later ones are drawn in place, in shared memory. */
  readonly histories: Histories;
  readonly panel: Panel;
  readonly table: TableModel;
  readonly settings: Settings;
  readonly key: Key;
  readonly count: number;
}

/** Each batch of units is a part. */
export const laterRows: Task<Batches, void> = {
  name: 'later rows',
  prepare: (input) => (batch, progress) => continueHistories(input, batch, progress),
};

function continueHistories(
  { histories: all, panel, table, settings: { variant, parameters }, key, count }: Batches,
  batch: number,
  progress: Progress,
): void {
  const sizes = partOfArray(all.sizes, batch, count);
  const start = sumOf(all.sizes, 0, Math.floor((batch * all.sizes.length) / count));
  const end = start + sumOf(sizes);
  const fields = all.fields.map((field) => ({
    ...field,
    values: field.values.subarray(start, end),
  }));
  const histories = { fields, sizes };
  const rowCount = end - start - sizes.length;
  if (rowCount === 0) return;
  const random = new RandomStream(deriveKey(key, 'batch', batch));
  const blocks = drawScores(table, Math.max(rowCount, 3), { batch, count }, { variant, random });
  const fieldCount = 1 + Math.max(...table.variables.map(({ field }) => field));
  let done = 0;
  for (const step of stepsOf(histories, panel)) {
    progress(done / rowCount);
    const { length } = step.rows;
    const own = blocks.map(
      (block) =>
        new Map(Array.from(block, ([v, scores]) => [v, scores.subarray(done, done + length)])),
    );
    const context = step.context.map(({ values }) => values);
    const targets = Array.from(
      { length: fieldCount - context.length },
      () => new Float64Array(length),
    );
    decodeRows(
      table,
      own,
      [...context, ...targets],
      { parameters, random, isStep: true },
      noProgress,
    );
    writeTargets(histories, step, targets, panel);
    done += length;
  }
}
