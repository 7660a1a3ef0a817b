import { InputError } from '../../base/errors.ts';
import { withPlace } from '../../formula/column-formulas.ts';
import { cellsOfColumn, evaluatorOf } from '../../formula/evaluate.ts';
import { columnsOf, FormulaError, type Expression } from '../../formula/expression.ts';
import { parseFormula } from '../../formula/parse.ts';
import { numberOf } from '../../formula/values.ts';
import { columnsNamed } from '../../recipe/linked/find-link.ts';
import { wordAt } from '../../table/cells.ts';
import type { Table } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';

function parsed(where: string, { columns }: Table): Expression {
  try {
    return parseFormula(
      where,
      columns.map(({ name }) => name),
    );
  } catch (error) {
    throw error instanceof FormulaError ? withPlace(error, where, 'The condition') : error;
  }
}

/** `[born]<>"2001-05-01"` would hold in every row, and leave nobody out without a word. */
function refuseTextForNumber(expression: Expression, table: Table): void {
  if (expression.kind !== 'call') return;
  const { name, inputs } = expression;
  for (const input of inputs) refuseTextForNumber(input, table);
  if (!/^[<=>]/.test(name)) return;
  const [column] = columnsNamed(
    table,
    inputs.flatMap((input) => (input.kind === 'column' ? input.name : [])),
  );
  const text = inputs.find((input) => input.kind === 'constant')?.value;
  if (!column || column.type === 'text' || typeof text !== 'string' || text === '') return;
  const isWord = column.words?.labels.some((word) => word.toLowerCase() === text.toLowerCase());
  if (isWord || (column.type === 'number' && !Number.isNaN(numberOf(text)))) return;
  const remedy = column.type === 'date' ? 'a date as DATE(2024,12,31)' : 'a number as 1234.5';
  throw new InputError(
    `The condition compares ${quoted(column.name)} with the text ${quoted(text)}. Write ${remedy}.`,
  );
}

/** Whether a row meets the condition. One for which it cannot be told, as for a blank age, does not. */
export function conditionOn(table: Table, where: string): (row: number) => boolean {
  const expression = parsed(where, table);
  if (columnsOf(expression).length === 0) {
    throw new InputError('The condition names no column. Name one in square brackets.');
  }
  refuseTextForNumber(expression, table);
  const evaluate = evaluatorOf(expression, (name) => {
    const [column] = columnsNamed(table, [name]);
    const cells = cellsOfColumn(column);
    return column.type === 'text' ? cells : (row) => wordAt(column, row) ?? cells(row);
  });
  return (row) => {
    const truth = numberOf(evaluate(row));
    return Number.isFinite(truth) && truth !== 0;
  };
}
