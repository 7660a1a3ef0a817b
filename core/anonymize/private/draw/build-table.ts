import type { ParsedFormula } from '../../../formula/column-formulas.ts';
import { timeOf } from '../../../formula/dates.ts';
import { cellsOfColumn, evaluatorOf } from '../../../formula/evaluate.ts';
import type { Value } from '../../../formula/expression.ts';
import { NO_CASE } from '../../../formula/functions.ts';
import { isBlank, numberOf, round } from '../../../formula/values.ts';
import { clamp } from '../../../stats/clamp.ts';
import { roundTo } from '../../../table/precision.ts';
import type { Column, Table } from '../../../table/table.ts';
import { takeColumn } from '../../../table/take.ts';
import { joinRows, rowsOfUnits } from '../../../table/units.ts';
import type { ColumnPlan, PublicColumn } from '../column-plan.ts';
import type { Measurements } from '../learn/measure.ts';
import type { Answer, Trajectory } from '../question.ts';
import { buildColumn, columnFrom } from './build-column.ts';
import type { DrawnRows } from './draw-answers.ts';
import { inUnits } from './spell-amount.ts';

/** Numbers each unit's rows, or puts its values in order, where the source's mostly are. */
function alongTrajectory(
  column: Column,
  { min = -Infinity, max = Infinity, decimals = 0 }: PublicColumn,
  trajectory: Trajectory,
  histories: readonly Int32Array[],
): Column {
  if (column.type === 'text') return column;
  if (trajectory === 'counting' && column.type === 'number') {
    const counts = joinRows(histories.map((rows) => rows.map((_, at) => at + 1)));
    const values = Float64Array.from(counts, (count) => clamp(roundTo(count, decimals), min, max));
    return { type: 'number', name: column.name, values, format: {} };
  }
  if (trajectory !== 'rising') return column;
  const keys = column.values.map((value) => (Number.isNaN(value) ? Number.MAX_VALUE : value));
  const sorted = histories.map((rows) => rows.slice().sort((a, b) => keys[a] - keys[b] || a - b));
  return takeColumn(column, joinRows(sorted));
}

/** A formula's result, rounded and bounded as its column is. */
function resultCell({ column, layout }: ColumnPlan, result: Value): Answer {
  if (isBlank(result) || result === NO_CASE) return null;
  if (column.type === 'text') return String(result);
  const { min = -Infinity, max = Infinity, type, isTime } = column;
  const value =
    type === 'date' ? timeOf(numberOf(result), isTime ? 'time' : 'date') : numberOf(result);
  const rounded = 'step' in layout ? inUnits(round(value / layout.step, 0), layout.step) : value;
  // Past this, a number of milliseconds is no date.
  return Math.abs(rounded) < (type === 'date' ? 8e15 : Infinity) ? clamp(rounded, min, max) : null;
}

/** The released columns, in the recipe's order. The steward's formulas are worked out on the drawn ones. */
export function buildTable(
  { plans, panel }: Measurements,
  { rowCount, answers, units }: DrawnRows,
  formulas: readonly ParsedFormula[],
): Table {
  const histories = units && rowsOfUnits({ rowCount, units });
  const built = new Map<string, Column>();
  let next = 0;
  plans.forEach((plan, at) => {
    if (plan.column.isComputed) return;
    const column = buildColumn(plan, answers.slice(next, (next += plan.margins.length)), rowCount);
    built.set(
      column.name,
      panel && histories
        ? alongTrajectory(column, plan.column, panel.trajectories[at], histories)
        : column,
    );
  });

  function columnNamed(name: string): Column {
    const known = built.get(name);
    if (known) return known;
    const plan = plans.find(({ column }) => column.name === name) as ColumnPlan;
    const { expression } = formulas.find(({ column }) => column === name) as ParsedFormula;
    const resultIn = evaluatorOf(expression, (input) => cellsOfColumn(columnNamed(input)));
    const column = columnFrom(plan.column, rowCount, (row) => resultCell(plan, resultIn(row)));
    built.set(name, column);
    return column;
  }
  const columns = plans.map(({ column }) => columnNamed(column.name));
  return { rowCount, columns, ...(units && { units }) };
}
