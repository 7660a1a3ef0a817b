import { deriveKey, type Key } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { allRows } from '../table/take.ts';
import { chooseGroupSize } from './choose-group-size.ts';
import { withFreshIds } from './fresh-ids.ts';
import { checkRowCount, prepare, tableFrom, type Prepared } from './prepare/prepare.ts';
import { detailOf } from './realistic/detail.ts';
import { releaseFields, type Plan } from './release-fields.ts';
import type { Release } from './release.ts';
import { describeRule } from './rules/describe.ts';
import { findRules } from './rules/find-rules.ts';
import { runKey } from './run-key.ts';

/** The same table, recipe and key always give the same release. */
export function anonymize(
  table: Table,
  recipe: Recipe,
  key: Key,
  progress: Progress = noProgress,
): Release {
  checkRowCount(table);
  const preparing = partOf(progress, 0, 0.1, 'Preparing the columns');
  const prepared = prepare(table, recipe, partOf(preparing, 0, 0.3));
  const fields = prepared.map(({ field }) => field);
  const original = tableFrom(
    prepared,
    fields.map(({ values }) => values),
  );
  const ownKey = runKey(key, original, recipe, partOf(preparing, 0.3, 0.6));
  const streamFor = (...purpose: (string | number)[]): RandomStream =>
    new RandomStream(deriveKey(ownKey, ...purpose));

  const rulesOff = new Set(recipe.rulesOff);
  const rules = findRules(fields, recipe.mode, partOf(preparing, 0.6, 1)).filter(
    (rule) => !rulesOff.has(describeRule(rule, fields).id),
  );
  const choosing = partOf(progress, 0.1, 0.25, 'Choosing the group size');
  const plan = planOf(recipe, rules, prepared, original, streamFor('group size'), choosing);
  const { columns, groupSizes, notices } = releaseFields(
    fields,
    allRows(table.rowCount),
    plan,
    streamFor('rows'),
    partOf(progress, 0.25, 1, 'Anonymizing'),
  );
  return {
    table: withFreshIds(tableFrom(prepared, columns), table, recipe),
    original,
    grouping: {
      count: groupSizes.length,
      smallest: groupSizes.reduce((a, b) => Math.min(a, b)),
      size: Number.isFinite(plan.detail.groupRows) ? plan.detail.groupRows : null,
    },
    rules: rules.map((rule) => describeRule(rule, fields)),
    notices: [...prepared.flatMap((column) => column.notices), ...notices],
    rerun: (rows, attempt, rerunning = noProgress) =>
      releaseRows(prepared, rows, plan, streamFor('rerun', attempt), rerunning),
  };
}

function planOf(
  { variant, mode, round, groupSize }: Recipe,
  rules: Plan['rules'],
  prepared: readonly Prepared[],
  original: Table,
  random: RandomStream,
  progress: Progress,
): Plan {
  const withSize = (size: number): Plan => ({
    variant,
    mode,
    round,
    rules,
    detail: detailOf(size, original.rowCount),
  });
  if (mode !== 'realistic' || groupSize === 'single') return withSize(Infinity);
  if (groupSize !== 'auto') return withSize(groupSize);
  const rehearse = (rows: Int32Array, size: number, rehearsing: Progress): Table =>
    releaseRows(prepared, rows, withSize(size), random, rehearsing);
  const fields = prepared.map(({ field }) => field);
  return withSize(chooseGroupSize(original, fields, rehearse, random, progress));
}

function releaseRows(
  prepared: readonly Prepared[],
  rows: Int32Array,
  plan: Plan,
  random: RandomStream,
  progress: Progress,
): Table {
  const fields = prepared.map(({ field }) => field);
  return tableFrom(prepared, releaseFields(fields, rows, plan, random, progress).columns);
}
