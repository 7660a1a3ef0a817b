import { formulasInForce } from '../../recipe/formulas.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { listed } from '../../wording/text.ts';
import type { RuleSummary } from '../rules/kinds.ts';

/** Private mode looks for no rules. It keeps the steward's own formulas. */
export function formulaRules(recipe: Recipe): RuleSummary[] {
  return formulasInForce(recipe).map(({ column, inputs }) => ({
    id: `formula:${column}`,
    kind: 'formula',
    text: `${column} follows by a formula from ${listed(inputs, Infinity)}.`,
    columns: [column, ...inputs],
  }));
}
