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

  /** Gives the rule that still fails, or -1. */
  const settle = (row: number): number => {
    for (let round = 0, mended = true; mended; round++) {
      mended = false;
      for (let r = 0; r < repairs.length; r++) {
        if (repairs[r].holds(row)) continue;
        if (round === MOST_ROUNDS) return r;
        repairs[r].mend(row, round === 0);
        mended = true;
      }
    }
    return -1;
  };
  const unsettled: number[] = [];
  let done = 0;
  const settled = keepRows(rows, (row) => {
    if (done++ % 256 === 0) progress(done / rows.length);
    return settle(row) < 0 || !unsettled.push(row);
  });
  const inputsOf = (rule: Rule): number[] =>
    rule.fields.flatMap((field) => {
      const formula = rules.find(
        (other) => other !== rule && isComputed(other) && other.fields[0] === field,
      );
      return formula ? inputsOf(formula) : firm.has(field) ? [] : [field];
    });
  for (const row of unsettled) {
    if (settled.length === 0) throw cannotKeep(describeRule(rules[settle(row)], fields));
    const donor = (): number => settled[random.below(settled.length)];
    let failing = settle(row);
    for (let tried = 0; tried < PULLS.length && failing >= 0; tried++, failing = settle(row)) {
      const towards = donor();
      for (const input of inputsOf(rules[failing])) pull(fields[input], row, towards, PULLS[tried]);
    }
    if (failing < 0) continue;
    const model = donor();
    for (const field of new Set(rules.flatMap((rule) => rule.fields)))
      if (!fixed.has(field)) pull(fields[field], row, model, 1);
    // Where fixed cells leave no way to keep a rule, a blank says nothing false.
    for (let r = settle(row), tries = 0; r >= 0 && tries++ < rules.length; r = settle(row)) {
      for (const field of rules[r].fields.filter((at) => !fixed.has(at)).slice(0, 1))
        fields[field].values[row] = NaN;
    }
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
    if (Number.isNaN(result) || !isMeasure(target))
      return Number.isNaN(result) && isModelled ? values[row] : result;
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
