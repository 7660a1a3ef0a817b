import { InputError } from '../base/errors.ts';
import { quoted } from '../wording/text.ts';
import { columnsOf, FormulaError, type Expression } from './expression.ts';
import { parseFormula } from './parse.ts';

/** A column that is worked out from others in its row. */
export interface ColumnFormula {
  readonly column: string;
  readonly formula: string;
}

export interface ParsedFormula extends ColumnFormula {
  readonly expression: Expression;
  readonly inputs: readonly string[];
}

const CHARACTERS_AROUND = 30;

/** The error with its place shown under the formula, for a terminal. */
export function withPlace(error: FormulaError, formula: string, subject: string): InputError {
  const [start, end] = error.span;
  const from = Math.max(0, start - CHARACTERS_AROUND);
  const width = Math.min(Math.max(1, end - start), CHARACTERS_AROUND);
  const shown = formula.slice(from, start + width + CHARACTERS_AROUND).replace(/\s/g, ' ');
  return new InputError(
    `${subject} has a mistake at character ${start + 1}. ${error.message}\n  ${shown}\n  ${' '.repeat(start - from)}${'^'.repeat(width)}`,
  );
}

function parsed(own: ColumnFormula, columns: readonly string[]): ParsedFormula {
  try {
    const expression = parseFormula(own.formula, columns);
    return { ...own, expression, inputs: columnsOf(expression) };
  } catch (error) {
    if (!(error instanceof FormulaError)) throw error;
    throw withPlace(error, own.formula, `The formula for ${quoted(own.column)}`);
  }
}

function refuseCircles(formulas: readonly ParsedFormula[]): void {
  const inputsOf = new Map(formulas.map(({ column, inputs }) => [column, inputs]));
  const sound = new Set<string>();
  const visit = (column: string, path: readonly string[]): void => {
    if (sound.has(column)) return;
    if (path.includes(column)) {
      const circle = [...path.slice(path.indexOf(column)), column].map(quoted).join(' needs ');
      throw new InputError(`The formulas go round in a circle: ${circle}. Change one of them.`);
    }
    for (const input of inputsOf.get(column) ?? []) visit(input, [...path, column]);
    sound.add(column);
  };
  for (const { column } of formulas) visit(column, []);
}

/** Parses a table's formulas: one a column at most, each of other columns, and in no circle. */
export function parseColumnFormulas(
  formulas: readonly ColumnFormula[],
  columns: readonly string[],
): ParsedFormula[] {
  const all = formulas.map((own) => parsed(own, columns));
  for (const [i, { column, inputs }] of all.entries()) {
    if (all.findIndex((other) => other.column === column) < i) {
      throw new InputError(`${quoted(column)} has two formulas. Keep one.`);
    }
    if (inputs.length === 0) {
      throw new InputError(
        `The formula for ${quoted(column)} names no column. Name one in square brackets.`,
      );
    }
  }
  refuseCircles(all);
  return all;
}
