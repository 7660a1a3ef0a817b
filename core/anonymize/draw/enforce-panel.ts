import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { snap } from '../../table/grid.ts';
import { allRows } from '../../table/take.ts';
import { isMeasure, type Field } from '../field.ts';
import { enforceRules } from '../rules/enforce.ts';
import { calculatorOf, isComputed, type Computed, type Rule } from '../rules/kinds.ts';
import type { Demands } from '../units/across/across-rule.ts';
import { kindOf, type AcrossRule } from '../units/across/kinds.ts';
import type { Panel } from '../units/dynamics.ts';
import type { Histories } from '../units/histories.ts';

/**
 * Makes the rules across a unit's rows and those within a row hold together, in place. A total over
 * the rows is taken last, when they are final, and the columns that a formula ties to it then follow.
 */
export function enforcePanel(
  histories: Histories,
  panel: Panel,
  random: RandomStream,
  progress: Progress,
): void {
  const isTotal = ({ kind }: AcrossRule): boolean => kind === 'total';
  const repair = (rules: readonly AcrossRule[]): Demands[] =>
    rules.map((rule) => kindOf(rule).repair(rule, histories, random));
  const { constant, order, counters, rules } = panel;
  const isResult = (field: number): boolean =>
    rules.some((rule) => isComputed(rule) && rule.fields[0] === field);

  const demands = repair(panel.across.filter((rule) => !isTotal(rule)));
  // A computed column is worked out in every row, even one that also moves with the time.
  const moving = [
    ...counters.map(({ field }) => field),
    ...demands.flatMap(({ fixed = [] }) => fixed),
  ];
  const fixed = [...constant, order ?? -1, ...moving.filter((field) => !isResult(field))];
  enforceWithin(histories.fields, { ...panel, fixed, demands }, random, partOf(progress, 0, 0.8));

  const totals = panel.across.filter(isTotal);
  if (totals.length === 0) return;
  repair(totals);
  const changed = new Set(totals.map(({ fields }) => fields[0]));
  const formulas = rules.filter(isComputed);
  for (const rule of formulas.filter(({ fields }) => changed.has(fields[0]))) {
    const input = rule.fields
      .slice(1)
      .find((j) => constant.includes(j) && !changed.has(j) && !isResult(j));
    if (input === undefined) continue;
    solveFor(input, rule, histories.fields);
    changed.add(input);
  }
  for (const rule of formulas) {
    const [result, ...inputs] = rule.fields;
    if (changed.has(result) || !inputs.some((input) => changed.has(input))) continue;
    recompute(rule, histories.fields);
    changed.add(result);
  }
}

/** A bound from another row is one more fixed field, with an order between the two. */
function enforceWithin(
  own: readonly Field[],
  {
    rules,
    leftOut,
    fixed,
    demands,
  }: Pick<Panel, 'rules' | 'leftOut'> & { fixed: number[]; demands: Demands[] },
  random: RandomStream,
  progress: Progress,
): void {
  const bounds = demands.flatMap(({ bound }) => bound ?? []);
  const fields = [...own, ...bounds.map(({ field, values }) => ({ ...own[field], values }))];
  const orders = bounds.map(({ field, side }, at): Rule => {
    const pair = [field, own.length + at];
    return { kind: 'order', fields: side === 'most' ? pair : pair.reverse() };
  });
  const firm = new Set([...fixed, ...bounds.map((_, at) => own.length + at)]);
  const open = [...rules, ...orders].filter(
    (rule) => !rule.fields.every((field) => firm.has(field)),
  );
  if (open.length > 0)
    enforceRules(
      fields,
      allRows(own[0].values.length),
      { rules: open, leftOut, fixed: firm, random },
      progress,
    );
}

function recompute(rule: Computed, fields: readonly Field[]): void {
  const [calculate, result] = [calculatorOf(rule, fields), fields[rule.fields[0]]];
  result.values.forEach((value, row) => {
    const exact = Number.isNaN(value) ? NaN : calculate(row);
    if (!Number.isFinite(exact)) result.values[row] = NaN;
    else result.values[row] = isMeasure(result) ? snap(exact, result.grid) : exact;
  });
}

/** Moves an input until the formula gives its result, by one secant step, which is exact for a sum or a product. */
function solveFor(input: number, rule: Computed, fields: readonly Field[]): void {
  const [calculate, result, own] = [
    calculatorOf(rule, fields),
    fields[rule.fields[0]],
    fields[input],
  ];
  if (!isMeasure(own) || !isMeasure(result)) return;
  own.values.forEach((value, row) => {
    const before = calculate(row);
    own.values[row] = value + 1;
    const move = (result.values[row] - before) / (calculate(row) - before);
    own.values[row] = Number.isFinite(move) ? snap(value + move, own.grid) : value;
  });
}
