import { PUBLIC_KEY } from '../base/key.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { expand } from './expand.ts';
import { fieldsOfTable } from './field-columns.ts';
import { planOf } from './plan/plan.ts';
import { breachesOf, describeRule, type RuleSummary } from './rules/kinds.ts';

export interface FoundRule extends RuleSummary {
  /** The source's rows that break it, as positions in its table. */
  readonly breaches: Int32Array;
}

/** Every rule that the recipe's mode can keep, whether the recipe switches it off or not. */
export function listRules(
  source: Table,
  recipe: Recipe,
  progress: Progress = noProgress,
): FoundRule[] {
  const { plan, table } = planOf(
    expand(source, recipe),
    { ...recipe, rulesOff: [] },
    PUBLIC_KEY,
    progress,
  );
  const fields = fieldsOfTable(table, plan.fields);
  return plan.rules.map((rule) => ({
    ...describeRule(rule, fields),
    breaches: breachesOf(rule, fields),
  }));
}
