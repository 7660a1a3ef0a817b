import { InputError } from '../base/errors.ts';

/** A number, with NaN for a blank and 1 and 0 for truths; or a label, with '' for a blank. */
export type Value = number | string;

/** Gives the value in a row. */
export type Evaluator = (row: number) => Value;

/** A parsed formula. An operator is a call of the function that has its sign for a name. */
export type Expression =
  | { readonly kind: 'constant'; readonly value: Value }
  | { readonly kind: 'column'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly inputs: readonly Expression[] };

/** The characters from `start` up to `end` of a formula. */
export type Span = readonly [start: number, end: number];

/** The message names the cause and the remedy; `span` is where it lies. */
export class FormulaError extends InputError {
  constructor(
    message: string,
    readonly span: Span,
  ) {
    super(message);
  }
}

/** The columns that it names, in order, each once. */
export function columnsOf(expression: Expression): string[] {
  if (expression.kind === 'constant') return [];
  if (expression.kind === 'column') return [expression.name];
  return [...new Set(expression.inputs.flatMap(columnsOf))];
}
