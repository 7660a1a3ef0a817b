import { keepRows } from '../../table/rows.ts';
import { allRows } from '../../table/take.ts';
import { quoted } from '../../wording/text.ts';
import type { Field } from '../field.ts';
import { band, type Band } from './computed/band.ts';
import { datePart, type DatePart } from './computed/date-part.ts';
import { elapsed, type Elapsed } from './computed/elapsed.ts';
import { product, type Product } from './computed/product.ts';
import { sum, type Sum } from './computed/sum.ts';
import { allDifferent, type AllDifferent } from './constraints/all-different.ts';
import { horizon, type Horizon } from './constraints/horizon.ts';
import { lookup, type Lookup } from './constraints/lookup.ts';
import { order, type Order } from './constraints/order.ts';
import {
  agreement,
  type Calculator,
  type ComputedKind,
  type ConstraintKind,
  type Repair,
} from './rule.ts';

export type Computed = Sum | Product | Elapsed | DatePart | Band;
export type Constraint = AllDifferent | Order | Horizon | Lookup;
export type Rule = Computed | Constraint;

// In the order of the search: a rule that says more goes before one that it would imply.
const COMPUTED: { [R in Computed as R['kind']]: ComputedKind<R> } = {
  datePart,
  sum,
  elapsed,
  product,
  band,
};
const CONSTRAINTS: { [R in Constraint as R['kind']]: ConstraintKind<R> } = {
  allDifferent,
  order,
  horizon,
  lookup,
};

export const COMPUTED_KINDS = Object.values(COMPUTED) as ComputedKind<Computed>[];

export const isComputed = (rule: Rule): rule is Computed => rule.kind in COMPUTED;

export function calculatorOf(rule: Computed, fields: readonly Field[]): Calculator {
  return (COMPUTED[rule.kind] as ComputedKind<Computed>).calculator(rule, fields);
}

export function repairOf(
  rule: Constraint,
  fields: readonly Field[],
  fixed: ReadonlySet<number> = new Set(),
): Repair {
  return (CONSTRAINTS[rule.kind] as ConstraintKind<Constraint>).repair(rule, fields, fixed);
}

/** The rows that break the rule. */
export function breachesOf(rule: Rule, fields: readonly Field[]): Int32Array {
  const holds = isComputed(rule)
    ? agreement(rule, fields, calculatorOf(rule, fields))
    : repairOf(rule, fields).holds;
  return keepRows(allRows(fields[0].values.length), (row) => holds(row) === false);
}

/** A relation between columns that holds in every released row. */
export interface RuleSummary {
  /** What `Recipe.rulesOff` names. */
  readonly id: string;
  readonly kind:
    'acrossRows' | 'determines' | Exclude<Rule['kind'], 'band' | 'datePart' | 'lookup'>;
  /** A plain sentence that names columns and no value. */
  readonly text: string;
  readonly columns: readonly string[];
}

export function describeRule(rule: Rule, fields: readonly Field[]): RuleSummary {
  const columns = rule.fields.map((position) => fields[position].name);
  const { describe } = { ...COMPUTED, ...CONSTRAINTS }[rule.kind] as ConstraintKind<Rule>;
  const text = describe(rule, columns.map(quoted), fields);
  if (rule.kind === 'band' || rule.kind === 'datePart' || rule.kind === 'lookup') {
    const [to, from] = columns;
    return {
      id: `determines:${JSON.stringify([from, to])}`,
      kind: 'determines',
      text,
      columns: [from, to],
    };
  }
  // An equation is the same rule whichever of its columns is solved for.
  const named = isComputed(rule) ? [...columns].sort() : columns;
  return { id: `${rule.kind}:${JSON.stringify(named)}`, kind: rule.kind, text, columns };
}
