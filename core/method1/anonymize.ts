import { deriveKey, type Key } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { allRows } from '../table/take.ts';
import { withFreshIds } from './fresh-ids.ts';
import { checkRowCount, prepare, tableFrom } from './prepare/prepare.ts';
import { detailOf } from './realistic/detail.ts';
import type { Release } from './release.ts';
import { releaseFields } from './release-fields.ts';
import { describeRule } from './rules/describe.ts';
import { findRules } from './rules/find-rules.ts';
import { runKey } from './run-key.ts';

// Method 1, as version 1.0.0 ran it. This folder is frozen: `verify` alone uses it, to replay old
// records. It gets no features and no clean-up.

/** `groupSize` is the one that the record names, or null for one group. */
export function replayMethod1(
  table: Table,
  recipe: Recipe,
  key: Key,
  groupSize: number | null,
  progress: Progress = noProgress,
): Release {
  checkRowCount(table);
  const prepared = prepare(table, recipe, partOf(progress, 0, 0.05));
  const fields = prepared.map(({ field }) => field);
  const original = tableFrom(
    prepared,
    fields.map(({ values }) => values),
  );
  const ownKey = runKey(key, original, recipe, partOf(progress, 0.05, 0.1));
  const rulesOff = new Set(recipe.rulesOff);
  const rules = findRules(fields, recipe.mode, partOf(progress, 0.1, 0.2)).filter(
    (rule) => !rulesOff.has(describeRule(rule, fields).id),
  );
  const { variant, mode, round } = recipe;
  const detail = detailOf(groupSize ?? Infinity, table.rowCount);
  const run = (rows: Int32Array, stream: Key, running: Progress): Table => {
    const plan = { variant, mode, round, rules, detail };
    const { columns } = releaseFields(fields, rows, plan, new RandomStream(stream), running);
    return tableFrom(prepared, columns);
  };
  const released = run(
    allRows(table.rowCount),
    deriveKey(ownKey, 'rows'),
    partOf(progress, 0.2, 1),
  );
  return {
    table: withFreshIds(released, table, recipe),
    original,
    rerun: (rows, attempt, rerunning = noProgress) =>
      run(rows, deriveKey(ownKey, 'rerun', attempt), rerunning),
  };
}
