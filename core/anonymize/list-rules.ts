import { PUBLIC_KEY } from '../base/key.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import { RandomStream } from '../base/random.ts';
import { checkRecipe } from '../recipe/check-recipe.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { withSettledUnits } from '../recipe/units/settle-units.ts';
import type { Table } from '../table/table.ts';
import { expand, releasedPart } from './expand.ts';
import { fieldsOfTable } from './field-columns.ts';
import { showingTest } from './noise.ts';
import { PARAMETERS } from './parameters.ts';
import { planOf } from './plan/plan.ts';
import { breachesOf, describeRule, type RuleSummary } from './rules/kinds.ts';

export interface FoundRule extends RuleSummary {
  /** The source's rows that break it, as positions in its table. */
  readonly breaches: Int32Array;
}

/** Every rule that the recipe's mode can keep, whether the recipe switches it off or not. */
export function listRules(
  source: Table,
  chosen: Recipe,
  progress: Progress = noProgress,
): FoundRule[] {
  checkRecipe(source, chosen);
  const recipe = { ...withSettledUnits(source, chosen), rulesOff: [] };
  const kept = releasedPart(source, recipe);
  const setting = { parameters: PARAMETERS, random: new RandomStream(PUBLIC_KEY) };
  const { plan, table } = planOf(
    expand(kept, recipe, showingTest(recipe.mode, kept.units, setting)),
    recipe,
    setting,
    progress,
  );
  const fields = fieldsOfTable(table, plan.fields);
  return plan.rules.map((rule) => ({
    ...describeRule(rule, fields),
    breaches: breachesOf(rule, fields),
  }));
}
