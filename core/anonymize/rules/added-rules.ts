import { InputError } from '../../base/errors.ts';
import type { Notice } from '../../base/notice.ts';
import { idleFormulaNotices } from '../../recipe/formulas.ts';
import type { AddedRule, Recipe } from '../../recipe/recipe.ts';
import { DAY_MS } from '../../table/table.ts';
import { listed, quoted } from '../../wording/text.ts';
import { isMeasure, type Field } from '../field.ts';
import type { Setting } from '../noise.ts';
import { elapsedOf } from './computed/elapsed.ts';
import { ownFormulas } from './computed/own-formula.ts';
import { productOf } from './computed/product.ts';
import { withFormula } from './computed/sum.ts';
import { lookupOf } from './constraints/lookup.ts';
import { isOpen } from './find-rules.ts';
import { isComputed, type Rule } from './kinds.ts';
import { quantitiesOf, roundingOf } from './quantities.ts';

/** The rules that the steward added. They hold in the release, whatever the source says. */
export function addedRules(recipe: Recipe, fields: readonly Field[], setting: Setting): Rule[] {
  const { rulesAdded = [], mode } = recipe;
  const rules: Rule[] = ownFormulas(recipe, fields, setting);
  for (const added of mode === 'realistic' ? rulesAdded : []) {
    const positions = added.columns.map((name) => fields.findIndex((field) => field.name === name));
    // A rule rests while one of its columns is dropped.
    if (positions.includes(-1)) continue;
    const refuse = (cause: string): InputError =>
      new InputError(
        `The rule on ${listed(added.columns.map(quoted))} cannot be kept: ${cause}. Remove it, or choose other columns.`,
      );
    if (new Set(positions).size < positions.length) throw refuse('it names a column twice');
    const rule = ruleOf(added, positions, fields, setting, refuse);
    if (isComputed(rule) && !isOpen(rule.fields, rules, fields))
      throw refuse('its result is a group-by column, or is already worked out by another rule');
    rules.push(rule);
  }
  return rules;
}

/** Paper and moments mode would have to move the numbers whose moments they promise to keep. */
export function idleRuleNotices(recipe: Recipe): Notice[] {
  const { rulesAdded = [], mode } = recipe;
  const ofFormulas = idleFormulaNotices(recipe);
  if (mode === 'realistic' || rulesAdded.length === 0) return ofFormulas;
  const message = `The rules that you added are not kept in ${mode} mode. Use realistic mode to keep them.`;
  return [{ code: 'idle-rules', level: 'warning', message }, ...ofFormulas];
}

function ruleOf(
  { relation }: AddedRule,
  positions: number[],
  fields: readonly Field[],
  setting: Setting,
  refuse: (cause: string) => InputError,
): Rule {
  const members = positions.map((position) => fields[position]);
  const [first, second] = members;
  const kinds = members
    .map((field) => (isMeasure(field) ? field.kind : field.codes ? 'number' : 'label'))
    .join(' ');
  const demand = (pattern: RegExp, what: string): void => {
    if (!pattern.test(kinds)) throw refuse(`it needs ${what}`);
  };
  const [result] = quantitiesOf([first]);
  const tolerance = result ? roundingOf(result) : 0;
  const signs = positions
    .slice(1)
    .map((_, at) => (at > 0 && (relation === 'difference' || relation === 'ratio') ? -1 : 1));
  switch (relation) {
    case 'order':
      demand(/^(number number|date date)$/, 'two numbers or two dates');
      return { kind: 'order', fields: positions };
    case 'sum':
    case 'difference': {
      demand(
        /^(number( number){2,}|date date number)$/,
        'a result and at least two numbers, or two dates and a number of days',
      );
      const weights = signs.map((sign, at) =>
        first.kind === 'date' && at > 0 ? sign * DAY_MS : sign,
      );
      const blankIsZero = first.kind !== 'date';
      const total = { fields: positions, weights, offset: 0, blankIsZero, tolerance };
      return withFormula({ kind: 'sum', ...total }, fields);
    }
    case 'product':
    case 'ratio':
      demand(/^number( number){2,}$/, 'a result and at least two numbers');
      return productOf(positions, signs, fields);
    case 'elapsed':
      demand(/^number date date$/, 'a number, a start date and an end date');
      return elapsedOf([positions[0], [positions[1]], [positions[2]]], fields, tolerance);
    case 'determines':
      if (isMeasure(first) || members.length > 2)
        throw refuse('it needs a category, and one column that follows from it');
      return lookupOf([fields.indexOf(second), positions[0]], fields, setting);
    case 'allDifferent':
      return { kind: 'allDifferent', fields: positions };
  }
}
