import { keepRows } from '../../table/rows.ts';
import { allRows } from '../../table/take.ts';
import { quoted } from '../../wording/text.ts';
import type { Field } from '../field.ts';
import { band, type Band } from './computed/band.ts';
import { agreement } from './computed/calculator.ts';
import { datePart, type DatePart } from './computed/date-part.ts';
import { elapsed, type Elapsed } from './computed/elapsed.ts';
import { ownFormula, type OwnFormula } from './computed/own-formula.ts';
import { product, type Product } from './computed/product.ts';
import { score, type Mean } from './computed/score.ts';
import type { Sum } from './computed/sum.ts';
import { transform, type Transform } from './computed/transform.ts';
import { allDifferent, type AllDifferent } from './constraints/all-different.ts';
import { calendar, type Calendar } from './constraints/calendar.ts';
import { horizon, type Horizon } from './constraints/horizon.ts';
import { lookup, type Lookup } from './constraints/lookup.ts';
import { order, type Order } from './constraints/order.ts';
import type { ComputedKind, ConstraintKind, Repair } from './rule.ts';

export { calculatorOf } from './computed/calculator.ts';

export type Computed = OwnFormula | Sum | Mean | Product | Transform | Elapsed | DatePart | Band;
export type Constraint = AllDifferent | Calendar | Order | Horizon | Lookup;
export type Rule = Computed | Constraint;

// In the order of the search: a rule that says more goes before one that it would imply.
const COMPUTED = {
  formula: ownFormula,
  datePart,
  mean: score,
  sum: score,
  elapsed,
  product,
  transform,
  band,
} satisfies Record<Computed['kind'], unknown>;
const CONSTRAINTS: { [R in Constraint as R['kind']]: ConstraintKind<R> } = {
  allDifferent,
  calendar,
  order,
  horizon,
  lookup,
};

export const COMPUTED_KINDS = [...new Set(Object.values(COMPUTED))] as ComputedKind<Computed>[];

export const isComputed = (rule: Rule): rule is Computed => rule.kind in COMPUTED;

export function repairOf(
  rule: Constraint,
  fields: readonly Field[],
  fixed: ReadonlySet<number> = new Set(),
): Repair {
  return (CONSTRAINTS[rule.kind] as ConstraintKind<Constraint>).repair(rule, fields, fixed);
}

/** The rows that break the rule. */
export function breachesOf(rule: Rule, fields: readonly Field[]): Int32Array {
  const holds = isComputed(rule) ? agreement(rule, fields) : repairOf(rule, fields).holds;
  return keepRows(allRows(fields[0].values.length), (row) => holds(row) === false);
}

/** A relation between columns that holds in every released row. */
export interface RuleSummary {
  /** What `Recipe.rulesOff` names. */
  readonly id: string;
  readonly kind:
    'acrossRows' | 'determines' | Exclude<Rule['kind'], 'band' | 'datePart' | 'lookup' | 'mean'>;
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
  const kind = rule.kind === 'mean' ? 'sum' : rule.kind;
  return { id: `${kind}:${JSON.stringify(named)}`, kind, text, columns };
}
