import type { Column } from '../table/table.ts';
import { serialOf } from './dates.ts';
import type { Evaluator, Expression } from './expression.ts';
import { FUNCTIONS, OPERATORS } from './functions.ts';

/** Works a formula out row by row. Every engine gives the same bits. */
export function evaluatorOf(
  expression: Expression,
  cellsOf: (name: string) => Evaluator,
): Evaluator {
  if (expression.kind === 'column') return cellsOf(expression.name);
  if (expression.kind === 'constant') return () => expression.value;
  const { name, inputs } = expression;
  const definition = OPERATORS[name] ?? FUNCTIONS[name];
  return definition.of(inputs.map((input) => evaluatorOf(input, cellsOf)));
}

/** A column's cells as a formula sees them. A word among numbers counts as blank. */
export function cellsOfColumn(column: Column): Evaluator {
  if (column.type === 'text') return (row) => column.labels[column.codes[row]] ?? '';
  const { values } = column;
  if (column.type === 'number') return (row) => values[row];
  return (row) => serialOf(values[row], column.format.kind);
}
