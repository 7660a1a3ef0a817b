import { PUBLIC_KEY } from '../base/key.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { settledRecipe } from '../recipe/settle.ts';
import type { Table } from '../table/table.ts';
import { withContext } from './linked/context.ts';
import { PARAMETERS, parametersFor } from './parameters.ts';
import { expand, releasedPart, type PlainColumn } from './protect/expand.ts';
import { protect } from './protect/protect.ts';
import { inTermsOf } from './protect/recode.ts';
import { breachesOf, describeRule, type RuleSummary } from './rules/kinds.ts';

export interface FoundRule extends RuleSummary {
  /** The source's rows that break it, as positions in its table. */
  readonly breaches: Int32Array;
}

/**
 * For the steward's screen: every rule that the recipe's mode can keep, whether it is switched off
 * or not. A run looks in its own secret sample, and so can differ on a rule that barely holds.
 */
export function listRules(
  source: Table,
  chosen: Recipe,
  progress: Progress = noProgress,
  given: readonly PlainColumn[] = [],
): FoundRule[] {
  const recipe = { ...settledRecipe(source, chosen), rulesOff: [] };
  const parameters = parametersFor(recipe, { ...PARAMETERS, sampleShare: 1 });
  const expanded = withContext(
    expand(releasedPart(source, recipe), recipe, parameters, PUBLIC_KEY),
    { columns: given },
  );
  const sample = protect(expanded, recipe, parameters, PUBLIC_KEY, progress);
  const { structure } = sample.later ?? sample.first;
  const fields = expanded.columns.map((part, j) => inTermsOf(sample.rows.fields[j], part));
  return structure.rules.map((rule) => ({
    ...describeRule(rule, fields),
    breaches: breachesOf(rule, fields),
  }));
}
