import { InputError } from '../base/errors.ts';
import { deriveKey, type Key } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import { checkRecipe } from '../recipe/check-recipe.ts';
import { MIN_SHARED, type Recipe } from '../recipe/recipe.ts';
import { withSettledUnits } from '../recipe/units/settle-units.ts';
import type { Table } from '../table/table.ts';
import { takeRows } from '../table/take.ts';
import { counted } from '../wording/text.ts';
import { expand, releasedPart } from './expand.ts';
import { withFreshIds } from './fresh-ids.ts';
import { showingTest } from './noise.ts';
import { PARAMETERS, type MethodParameters } from './parameters.ts';
import { planOf, type Plan } from './plan/plan.ts';
import type { Grouping, Release } from './release.ts';
import { describeRule } from './rules/kinds.ts';
import { runKey } from './run-key.ts';
import { synthesize } from './synthesize.ts';

/**
 * source → expand → plan → synthesize → collapse → release. The same table, recipe and key always
 * give the same release. Other `parameters` than the shipped ones are for measuring what each earns.
 */
export function anonymize(
  source: Table,
  chosen: Recipe,
  key: Key,
  progress: Progress = noProgress,
  parameters: MethodParameters = PARAMETERS,
): Release {
  checkRowCount(source);
  checkRecipe(source, chosen);
  const recipe = withSettledUnits(source, chosen);
  const kept = releasedPart(source, recipe);
  const ownKey = runKey(key, kept, recipe, partOf(progress, 0, 0.05, 'Preparing the columns'));
  const setting = { parameters, random: new RandomStream(deriveKey(ownKey, 'plan')) };
  const expanded = expand(kept, recipe, showingTest(recipe.mode, kept.units, setting));
  const { plan, table, notices } = planOf(
    expanded,
    recipe,
    setting,
    partOf(progress, 0.05, 0.2, 'Preparing the columns'),
  );
  const made = synthesize(
    table,
    plan,
    deriveKey(ownKey, 'rows'),
    partOf(progress, 0.2, 1, 'Anonymizing'),
  );
  return {
    table: withFreshIds(expanded.collapse(made.table), made.table.units, source, recipe),
    original: expanded.collapse(table),
    plain: {
      unpooled: expanded.table,
      original: table,
      release: made.table,
      sourceNames: expanded.sourceNames,
    },
    plan,
    grouping: groupingOf(made.groupSizes, plan),
    rules: plan.rules.map((rule) => describeRule(rule, plan.fields)),
    notices: [...notices, ...made.notices].map((notice) => ({
      ...notice,
      column: expanded.sourceNames.get(notice.column ?? ''),
    })),
    rerun: (rows, attempt, rerunning) =>
      expanded.collapse(
        synthesize(takeRows(table, rows), plan, deriveKey(ownKey, 'rerun', attempt), rerunning)
          .table,
      ),
  };
}

function checkRowCount({ rowCount }: Table): void {
  if (rowCount >= MIN_SHARED) return;
  throw new InputError(
    `The table has ${counted(rowCount, 'row')}, and nobody can be hidden among fewer than ${MIN_SHARED}. Check that the right sheet and header row were read, or use a larger table.`,
  );
}

function groupingOf(sizes: readonly number[], { mode, parameters: { groupSize } }: Plan): Grouping {
  const isSplit = mode === 'realistic' && Number.isFinite(groupSize);
  return {
    count: sizes.length,
    smallest: sizes.reduce((a, b) => Math.min(a, b)),
    size: isSplit ? groupSize : null,
  };
}
