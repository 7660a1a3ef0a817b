import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { ranked } from '../../stats/lists.ts';
import { snap } from '../../table/grid.ts';
import { keepRows } from '../../table/rows.ts';
import { isMeasure, type Field } from '../field.ts';
import { exchangeKeys } from './constraints/lookup.ts';
import { withRoomFor } from './constraints/order.ts';
import {
  calculatorOf,
  describeRule,
  isComputed,
  repairOf,
  type Computed,
  type Rule,
  type RuleSummary,
} from './kinds.ts';
import { borrower, type Repair } from './rule.ts';

const MOST_ROUNDS = 8;
const NONE_FAILS = -1;
/** How far a row that will not settle is moved towards one that has, try by try. */
const PULLS = [0.05, 0.15, 0.4, ...new Array<number>(60).fill(1)];

interface Enforcing {
  readonly rules: readonly Rule[];
  /** The computed fields that were not modelled, but for whether they are filled. */
  readonly leftOut: readonly number[];
  /** Fields that must stay as they are. */
  readonly fixed: ReadonlySet<number>;
  readonly random: RandomStream;
}

/** The rules, bound to the fields that they are kept in. */
interface Constraints extends Pick<Enforcing, 'rules' | 'fixed'> {
  readonly fields: readonly Field[];
  /** The fields that are fixed or computed, which no repair may move. */
  readonly firm: ReadonlySet<number>;
  /** One for each rule. */
  readonly repairs: readonly Repair[];
}

/**
 * Makes every rule hold in the given rows of the released `fields`, in place. A result can leave its
 * range, and mending one rule can break another: such a row is moved towards a settled one.
 */
export function enforceRules(
  released: readonly Field[],
  rows: Int32Array,
  { rules, leftOut, fixed, random }: Enforcing,
  progress: Progress,
): void {
  const orders = rules.filter((rule) => rule.kind === 'order');
  const fields = withRoomFor(orders, released, fixed);
  const firm = new Set([
    ...fixed,
    ...rules.flatMap((rule) => (isComputed(rule) ? [rule.fields[0]] : [])),
  ]);
  const repairs = rules.map((rule) =>
    isComputed(rule)
      ? recomputation(rule, fields, leftOut, fixed, firm)
      : repairOf(rule, fields, firm),
  );
  const lookups = rules.flatMap((rule) =>
    rule.kind === 'lookup' && !firm.has(rule.fields[1]) && !leftOut.includes(rule.fields[0])
      ? [rule]
      : [],
  );
  for (const rule of ranked(lookups, ({ outcomes }) => -new Set(outcomes).size))
    exchangeKeys(rule, fields, rows);

  const unsettled: number[] = [];
  let done = 0;
  const settled = keepRows(rows, (row) => {
    if (done++ % 256 === 0) progress(done / rows.length);
    const isSettled = settle(repairs, row) === NONE_FAILS;
    if (!isSettled) unsettled.push(row);
    return isSettled;
  });

  const constraints = { rules, fixed, fields, firm, repairs };
  const donor = (): number => settled[random.below(settled.length)];
  for (const row of unsettled) {
    if (settled.length === 0) throw cannotKeep(describeRule(rules[settle(repairs, row)], fields));
    if (settlesByPulling(constraints, row, donor)) continue;
    copyRuledCells(constraints, row, donor());
    blankWhatFails(constraints, row);
  }
}

/** Mends the row, round after round. Gives the position of a rule that still fails. */
function settle(repairs: readonly Repair[], row: number): number {
  for (let round = 0, mended = true; mended; round++) {
    mended = false;
    for (let r = 0; r < repairs.length; r++) {
      if (repairs[r].holds(row)) continue;
      if (round === MOST_ROUNDS) return r;
      repairs[r].mend(row, round === 0);
      mended = true;
    }
  }
  return NONE_FAILS;
}

/** Moves the inputs of whichever rule fails towards those of settled rows. */
function settlesByPulling(constraints: Constraints, row: number, donor: () => number): boolean {
  const { rules, fields, repairs } = constraints;
  let failing = settle(repairs, row);
  for (const share of PULLS) {
    if (failing === NONE_FAILS) break;
    const towards = donor();
    for (const input of freeInputsOf(rules[failing], constraints))
      pull(fields[input], row, towards, share);
    failing = settle(repairs, row);
  }
  return failing === NONE_FAILS;
}

/** The fields that may move, with each computed one traced back to its own inputs. */
function freeInputsOf(rule: Rule, constraints: Constraints): number[] {
  return rule.fields.flatMap((field) => {
    const formula = constraints.rules.find(
      (other) => other !== rule && isComputed(other) && other.fields[0] === field,
    );
    if (formula) return freeInputsOf(formula, constraints);
    return constraints.firm.has(field) ? [] : [field];
  });
}

function copyRuledCells({ rules, fields, fixed }: Constraints, row: number, donor: number): void {
  for (const field of new Set(rules.flatMap((rule) => rule.fields)))
    if (!fixed.has(field)) pull(fields[field], row, donor, 1);
}

/** Where fixed cells leave no way to keep a rule, a blank says nothing false. */
function blankWhatFails({ rules, fields, fixed, repairs }: Constraints, row: number): void {
  let failing = settle(repairs, row);
  for (let tries = 0; tries < rules.length && failing !== NONE_FAILS; tries++) {
    const free = rules[failing].fields.find((field) => !fixed.has(field));
    if (free !== undefined) fields[free].values[row] = NaN;
    failing = settle(repairs, row);
  }
}

function recomputation(
  rule: Computed,
  fields: readonly Field[],
  leftOut: readonly number[],
  fixed: ReadonlySet<number>,
  firm: ReadonlySet<number>,
): Repair {
  const target = fields[rule.fields[0]];
  const { values } = target;
  const calculate = calculatorOf(rule, fields);
  const isModelled = !leftOut.includes(rule.fields[0]) && !rule.setsBlanks;
  const resultIn = (row: number): number => {
    const result = calculate(row);
    if (Number.isNaN(result)) return isModelled ? values[row] : NaN;
    if (!isMeasure(target)) return result;
    const rounded = snap(result, target.grid);
    return rounded >= target.min && rounded <= target.max ? rounded : Infinity;
  };
  // The rest of the row was drawn to suit a modelled result, so its one input gives way first.
  const input =
    rule.fields.length === 2 &&
    (isModelled || fixed.has(rule.fields[0])) &&
    !firm.has(rule.fields[1]) &&
    fields[rule.fields[1]].values;
  const borrow = borrower(values.length);
  return {
    holds: (row) =>
      Number.isNaN(values[row])
        ? !rule.setsBlanks || Number.isNaN(resultIn(row))
        : values[row] === resultIn(row),
    mend(row) {
      const lender = input
        ? borrow((other) => !Number.isNaN(input[other]) && resultIn(other) === values[row])
        : -1;
      if (input && lender >= 0) input[row] = input[lender];
      const result = resultIn(row);
      if (result !== Infinity && !fixed.has(rule.fields[0])) values[row] = result;
    },
  };
}

function pull(field: Field, row: number, towards: number, share: number): void {
  const { values } = field;
  if (share === 1) values[row] = values[towards];
  // A zero says "none", and a little of something is not near it.
  else if (isMeasure(field) && values[row] !== 0 && !Number.isNaN(values[towards])) {
    values[row] = snap(values[row] + share * (values[towards] - values[row]), field.grid);
  }
}

function cannotKeep({ text }: RuleSummary): InputError {
  return new InputError(
    `This rule cannot be kept with the bounds and decimals that its columns have: ${text}. Loosen those settings, or switch the rule off.`,
  );
}
