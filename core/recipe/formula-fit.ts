import { keepRows } from '../table/rows.ts';
import { DAY_MS, type Column, type Table } from '../table/table.ts';
import { allRows } from '../table/take.ts';
import { cellsOfColumn, evaluatorOf } from '../formula/evaluate.ts';
import type { Expression, Value } from '../formula/expression.ts';
import { areEqual, isBlank, numberOf } from '../formula/values.ts';
import { grainOf } from './detect/grain.ts';

export interface FormulaFit {
  /** The rows in which the column or the formula has a value. */
  readonly rowCount: number;
  /** Those of them in which the two differ. */
  readonly breaches: Int32Array;
}

/** A value that was not rounded may still have lost digits in a file. */
const LAST_DIGITS = 1e-9;

function equalityFor(column: Column): (own: Value, result: Value) => boolean {
  if (column.type === 'text') return areEqual;
  const rounding = grainOf(column) / (column.type === 'date' ? 2 * DAY_MS : 2);
  return (own, result) =>
    Math.abs(numberOf(own) - numberOf(result)) <= rounding + LAST_DIGITS * Math.abs(numberOf(own));
}

/** How far a table's column is what a formula gives, rounded as the column is. */
export function fitOf(expression: Expression, column: Column, table: Table): FormulaFit {
  const named = new Map(table.columns.map((each) => [each.name, each]));
  const resultIn = evaluatorOf(expression, (name) => cellsOfColumn(named.get(name) as Column));
  const [ownIn, isEqual] = [cellsOfColumn(column), equalityFor(column)];
  let rowCount = 0;
  const breaches = keepRows(allRows(table.rowCount), (row) => {
    const [own, result] = [ownIn(row), resultIn(row)];
    if (isBlank(own) && isBlank(result)) return false;
    rowCount++;
    return !isEqual(own, result);
  });
  return { rowCount, breaches };
}
