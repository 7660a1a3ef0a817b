import { partOf, type Progress } from '../../base/progress.ts';
import type { Mode } from '../../recipe/recipe.ts';
import { isMeasure, type Field } from '../field.ts';
import { findLookups } from './find-lookups.ts';
import { findOrders } from './find-orders.ts';
import { findSums } from './find-sums.ts';
import { quantitiesOf, type Quantity } from './quantities.ts';
import { fieldsOf, type Rule, type SumRule, type Term } from './rule.ts';

/** In the order in which they are best restored. */
export function findRules(fields: readonly Field[], mode: Mode, progress: Progress): Rule[] {
  const quantities = quantitiesOf(fields);
  const sums = findSums(quantities, partOf(progress, 0, 0.4));
  const lookups = findLookups(fields, partOf(progress, 0.4, 0.7));
  if (mode !== 'realistic') {
    // These modes promise the numbers' moments, so they keep no rule that would move a number.
    return [
      ...sums.filter((rule) => fieldsOf(rule).every((at) => fields[at].kind === 'number')),
      ...lookups.filter((rule) => !fieldsOf(rule).some((at) => isMeasure(fields[at]))),
    ];
  }
  const orders = findOrders(quantities, partOf(progress, 0.7, 1));
  const isNew = (rule: Rule): boolean => !sums.some((sum) => implies(sum, rule, quantities));
  return [...orders.filter(isNew), ...sums, ...lookups.filter(isNew)];
}

/** A column that is a multiple of another needs no second rule, nor a part beside its total. */
function implies(sum: SumRule, rule: Rule, quantities: readonly Quantity[]): boolean {
  if (!fieldsOf(rule).every((position) => fieldsOf(sum).includes(position))) return false;
  if (rule.kind !== 'order') return sum.parts.length === 1;
  const neverSubtracts = ({ field, weight }: Term): boolean =>
    weight >= 1 &&
    quantities.some(
      ({ position, low, isComplete }) =>
        position === field &&
        (field === rule.earlier || (low >= 0 && (sum.blankIsZero || isComplete))),
    );
  return rule.later === sum.total && sum.offset === 0 && sum.parts.every(neverSubtracts);
}
