import { partOf, type Progress } from '../../base/progress.ts';
import type { Mode } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { isGroupBy, isMeasure, type Field } from '../field.ts';
import { strayRows, type Setting } from '../noise.ts';
import { sum } from './computed/sum.ts';
import { allDifferent } from './constraints/all-different.ts';
import { calendar } from './constraints/calendar.ts';
import { horizon } from './constraints/horizon.ts';
import { lookup } from './constraints/lookup.ts';
import { order } from './constraints/order.ts';
import { breachesOf, COMPUTED_KINDS, isComputed, type Rule } from './kinds.ts';
import { quantitiesOf, type Quantity } from './quantities.ts';

/** `first` are rules that hold whatever the source says. Computed columns come in working order. */
export function findRules(
  fields: readonly Field[],
  first: readonly Rule[],
  mode: Mode,
  setting: Setting,
  progress: Progress,
): Rule[] {
  const rules = [...first];
  const kinds =
    mode === 'realistic'
      ? [allDifferent, ...COMPUTED_KINDS, calendar, order, horizon, lookup]
      : [sum, lookup];
  const quantities = quantitiesOf(fields);
  const strays = strayRows(setting);
  kinds.forEach((kind, done) => {
    const search = {
      fields,
      quantities,
      setting,
      strays,
      isOpen: (positions: readonly number[]) => isOpen(positions, rules, fields),
      progress: partOf(progress, done / kinds.length, (done + 1) / kinds.length),
    };
    for (const rule of kind.find(search)) {
      if (rule.fields.every((field) => fields[field].isGiven)) continue;
      if (!rules.some((known) => implies(known, rule, quantities))) rules.push(rule);
    }
  });
  const kept = mode === 'realistic' ? rules : rules.filter((rule) => keepsMoments(rule, fields));
  return ranked(kept, (rule) =>
    isComputed(rule) ? -depthOf(rule.fields[0], rules) : -fields.length,
  );
}

const formulaFor = (field: number, rules: readonly Rule[]): Rule | undefined =>
  rules.find((rule) => isComputed(rule) && rule.fields[0] === field);

function depthOf(field: number, rules: readonly Rule[]): number {
  const inputs = formulaFor(field, rules)?.fields.slice(1);
  return inputs ? 1 + Math.max(...inputs.map((input) => depthOf(input, rules))) : 0;
}

export function isOpen(
  [target, ...inputs]: readonly number[],
  rules: readonly Rule[],
  fields: readonly Field[],
): boolean {
  const needsTarget = (field: number): boolean =>
    field === target || (formulaFor(field, rules)?.fields.slice(1).some(needsTarget) ?? false);
  // Ranks add up to a constant, but the last of them is no total.
  const isRank = rules.some(
    (rule) =>
      rule.kind === 'allDifferent' && rule.fields.length > 2 && rule.fields.includes(target),
  );
  const isFixed =
    inputs.length > 0 &&
    (fields[target].isGiven ||
      (isGroupBy(fields[target]) && inputs.some((input) => isMeasure(fields[input]))));
  return !isRank && !isFixed && !formulaFor(target, rules) && !inputs.some(needsTarget);
}

/** Paper and moments mode promise the numbers' moments, so they keep no rule that would move one. */
function keepsMoments(rule: Rule, fields: readonly Field[]): boolean {
  if (rule.kind === 'lookup') return !isMeasure(fields[rule.fields[0]]);
  return (
    rule.kind === 'sum' &&
    rule.fields.every((at) => fields[at].kind === 'number') &&
    breachesOf(rule, fields).length === 0
  );
}

/** A column that follows from one other needs no second rule with it, nor a part beside its total. */
function implies(known: Rule, rule: Rule, quantities: readonly Quantity[]): boolean {
  if (!rule.fields.every((position) => known.fields.includes(position))) return false;
  if (known.kind === rule.kind || (isComputed(known) && known.fields.length === 2)) return true;
  if (known.kind !== 'sum' || rule.kind !== 'order') return false;
  const [total, ...parts] = known.fields;
  const neverSubtracts = (part: number, i: number): boolean =>
    known.weights[i] >= 1 &&
    quantities.some(
      ({ position, low, isComplete }) =>
        position === part &&
        (part === rule.fields[0] || (low >= 0 && (known.blankIsZero || isComplete))),
    );
  return rule.fields[1] === total && known.offset === 0 && parts.every(neverSubtracts);
}
