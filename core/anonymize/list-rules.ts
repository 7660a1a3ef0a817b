import { PUBLIC_KEY } from '../base/key.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { settledRecipe } from '../recipe/settle.ts';
import type { Table } from '../table/table.ts';
import { inTimeOrder, sizesOf, unitRowsOf } from '../table/units.ts';
import { takeFields, type Field } from './field.ts';
import { withContext } from './linked/context.ts';
import { PARAMETERS, parametersFor } from './parameters.ts';
import { expand, releasedPart, type PlainColumn } from './protect/expand.ts';
import { protect } from './protect/protect.ts';
import { inTermsOf } from './protect/recode.ts';
import { breachesOf, isComputed, type RuleSummary } from './rules/kinds.ts';
import { kindOf } from './units/across/kinds.ts';
import { describeRules, type Panel } from './units/dynamics.ts';

export interface FoundRule extends RuleSummary {
  /** The source's rows that break it, as positions in its table. */
  readonly breaches: Int32Array;
  /** For a computed column, which is the `result`. It may hold constants and labels of the source. */
  readonly computed?: { readonly result: string; readonly formula: string };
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
  // A rule found in the source would lie outside the guarantee.
  if (chosen.mode === 'private') return [];
  const recipe = { ...settledRecipe(source, chosen), rulesOff: [] };
  const parameters = parametersFor(recipe, { ...PARAMETERS, sampleShare: 1 });
  const expanded = withContext(
    expand(releasedPart(source, recipe), recipe, parameters, PUBLIC_KEY),
    { columns: given },
  );
  const sample = protect(expanded, recipe, parameters, PUBLIC_KEY, progress);
  const { structure } = sample.later ?? sample.first;
  const fields = expanded.columns.map((part, j) => inTermsOf(sample.rows.fields[j], part));
  const breaches = [
    ...structure.rules.map((rule) => breachesOf(rule, fields)),
    ...(sample.later ? breachesAcross(sample.later.structure, fields, expanded.table) : []),
  ];
  const computed = structure.rules.map(
    (rule) => isComputed(rule) && { result: fields[rule.fields[0]].name, formula: rule.formula },
  );
  return describeRules(structure).map((summary, at) => ({
    ...summary,
    breaches: breaches[at],
    ...(computed[at] && { computed: computed[at] }),
  }));
}

function breachesAcross(
  { across, order }: Panel,
  fields: readonly Field[],
  source: Table,
): Int32Array[] {
  const all = unitRowsOf(source);
  const time = order === null ? undefined : source.columns[order];
  const units = time && time.type !== 'text' ? inTimeOrder(all, time.values) : all;
  const { rows } = units;
  const histories = { fields: takeFields(fields, rows), sizes: sizesOf(units) };
  return across.map((rule) =>
    Int32Array.from(kindOf(rule).breaches(rule, histories), (row) => rows[row]).sort(),
  );
}
