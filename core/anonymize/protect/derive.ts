import type { Key } from '../../base/key.ts';
import { noProgress, type Progress } from '../../base/progress.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import { keepRows } from '../../table/rows.ts';
import { allRows, takeCodes } from '../../table/take.ts';
import { withoutValues } from '../field-columns.ts';
import { takeFields, type Field } from '../field.ts';
import { settingFor, type Setting } from '../noise.ts';
import type { MethodParameters } from '../parameters.ts';
import { addedRules } from '../rules/added-rules.ts';
import { findOffsets } from '../rules/find-offsets.ts';
import { findRules } from '../rules/find-rules.ts';
import { describeRule, type Rule } from '../rules/kinds.ts';
import { leftOutFields } from '../rules/left-out.ts';
import { withOffsets } from '../rules/offsets.ts';
import type { Structure } from '../rules/structure.ts';
import { protectDerived } from './exceptions.ts';
import type { Contents } from './protected-sample.ts';

const MOST_SEARCHED_ROWS = 100_000;

export interface RuleSearch {
  readonly recipe: Recipe;
  /** The rows with an imputed cell, which may break a rule that the source keeps. */
  readonly imputed: ReadonlySet<number>;
  readonly parameters: MethodParameters;
  readonly key: Key;
}

/** Given the sample's top-coded fields, the tables to model. */
export type Derived = (coded: readonly Field[]) => Pick<Contents, 'first' | 'later'>;

/** Where each row is another unit's: its rules, and each offset in place of its measure. */
export function deriveRows(
  fields: readonly Field[],
  search: RuleSearch,
  progress: Progress,
): Derived {
  const setting = settingFor(search, search.key, 'first rows');
  const rules = rulesIn(fields, search, setting, progress);
  const structure = structureOf(fields, rules, setting);
  const offsets = protectedOffsets(fields, structure, setting);
  return (coded) => ({
    first: {
      structure: { ...structure, fields: coded.map(withoutValues) },
      observations: { fields: coded.map((field, j) => offsets.get(j) ?? field) },
    },
  });
}

/** The steward's rules and those found, less those switched off. */
export function rulesIn(
  all: readonly Field[],
  { recipe, imputed }: Pick<RuleSearch, 'recipe' | 'imputed'>,
  setting: Setting,
  progress: Progress,
): Rule[] {
  const rowCount = all[0].values.length;
  const isMostlyWhole = 2 * imputed.size < rowCount;
  const most = recipe.mode === 'realistic' ? MOST_SEARCHED_ROWS : rowCount;
  const rows = keepRows(
    allRows(Math.min(rowCount, most)),
    (row) => !(isMostlyWhole && imputed.has(row)),
  );
  const fields = rows.length === rowCount ? all : takeFields(all, rows);
  const own = { ...setting, units: setting.units && takeCodes(setting.units, rows) };
  return findRules(fields, addedRules(recipe, fields, own), recipe.mode, own, progress).filter(
    (rule) => !recipe.rulesOff.includes(describeRule(rule, fields).id),
  );
}

export function structureOf(
  fields: readonly Field[],
  rules: readonly Rule[],
  { random }: Setting,
): Structure {
  const leftOut = leftOutFields(rules, fields);
  return { fields, rules, leftOut, offsets: findOffsets(fields, rules, leftOut, random) };
}

/** By the position of the measure that each replaces. */
export function protectedOffsets(
  fields: readonly Field[],
  { offsets }: Structure,
  setting: Setting,
): Map<number, Field> {
  const replaced = withOffsets(fields, offsets);
  const gated = protectDerived(
    offsets.map(({ field }) => replaced[field]),
    setting,
    noProgress,
  );
  return new Map(offsets.map(({ field }, at) => [field, gated[at]]));
}
