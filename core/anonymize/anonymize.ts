import { deriveKey, type Key } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { takeFields } from './field.ts';
import { freshIds } from './fresh-ids.ts';
import { checkRowCount, prepare } from './prepare/prepare.ts';
import { releaseFields, type Plan } from './release-fields.ts';
import type { Release } from './release.ts';
import { describeRule } from './rules/describe.ts';
import { findRules } from './rules/find-rules.ts';
import { runKey } from './run-key.ts';

const GROUP_SIZE = 150;

/** The same table, recipe and key always give the same release. */
export function anonymize(
  table: Table,
  recipe: Recipe,
  key: Key,
  progress: Progress = noProgress,
): Release {
  checkRowCount(table);
  const preparing = partOf(progress, 0, 0.15, 'Preparing the columns');
  const prepared = prepare(table, recipe, partOf(preparing, 0, 0.3));
  const fields = prepared.map(({ field }) => field);
  const tableOf = (columns: readonly Float64Array[]): Table => ({
    rowCount: columns[0].length,
    columns: prepared.map(({ toColumn }, j) => toColumn(columns[j])),
  });
  const original = tableOf(fields.map(({ values }) => values));
  const ownKey = runKey(key, original, recipe, partOf(preparing, 0.3, 0.6));
  const streamFor = (...purpose: (string | number)[]): RandomStream =>
    new RandomStream(deriveKey(ownKey, ...purpose));

  const rulesOff = new Set(recipe.rulesOff);
  const rules = findRules(fields, recipe.mode, partOf(preparing, 0.6, 1)).filter(
    (rule) => !rulesOff.has(describeRule(rule, fields).id),
  );
  const groupSize =
    recipe.groupSize === 'single'
      ? Infinity
      : recipe.groupSize === 'auto'
        ? GROUP_SIZE
        : recipe.groupSize;
  const plan: Plan = { ...recipe, rules, groupSize };
  const released = releaseFields(
    fields,
    plan,
    streamFor('rows'),
    partOf(progress, 0.15, 1, 'Anonymizing'),
  );
  const isSplit = recipe.mode === 'realistic' && Number.isFinite(groupSize);
  return {
    table: withFreshIds(tableOf(released.columns), table, recipe),
    original,
    grouping: {
      count: released.groupSizes.length,
      smallest: released.groupSizes.reduce((a, b) => Math.min(a, b)),
      size: isSplit ? groupSize : null,
    },
    rules: rules.map((rule) => describeRule(rule, fields)),
    notices: [...prepared.flatMap(({ notices }) => notices), ...released.notices],
    rerun: (rows, attempt, rerunProgress = noProgress) =>
      tableOf(
        releaseFields(takeFields(fields, rows), plan, streamFor('rerun', attempt), rerunProgress)
          .columns,
      ),
  };
}

function withFreshIds(released: Table, source: Table, recipe: Recipe): Table {
  const { rowCount } = released;
  const columns = new Map(released.columns.map((column) => [column.name, column]));
  for (const { name, role } of recipe.columns) {
    if (role === 'id') columns.set(name, freshIds(name, rowCount));
  }
  return { rowCount, columns: source.columns.flatMap(({ name }) => columns.get(name) ?? []) };
}
