import { InputError } from '../base/errors.ts';
import { parseColumnFormulas, type ColumnFormula } from '../formula/column-formulas.ts';
import { FormulaError, type Span } from '../formula/expression.ts';
import { parseFormula } from '../formula/parse.ts';
import type { Table } from '../table/table.ts';
import { fitOf, type FormulaFit } from './formula-fit.ts';
import { formulasOf, obstacleTo } from './formulas.ts';
import { withoutCodes } from './missing-codes.ts';
import type { ColumnRecipe, Recipe } from './recipe.ts';

export interface Refusal {
  readonly problem: string;
  readonly span?: Span;
}

export interface Trial extends FormulaFit {
  /** Why the release would not keep it. */
  readonly obstacle?: string;
}

/** A formula with a mistake is mended when its own turn comes, and must not block this one. */
function isSound(settings: ColumnRecipe, names: readonly string[]): boolean {
  const { name: column, formula } = settings;
  try {
    return formula === undefined || parseColumnFormulas([{ column, formula }], names).length > 0;
  } catch {
    return false;
  }
}

/** What would come of a formula that the steward is typing. */
export function tryFormula(source: Table, recipe: Recipe, own: ColumnFormula): Trial | Refusal {
  const names = source.columns.map(({ name }) => name);
  const columns = recipe.columns.map((settings) => {
    if (settings.name === own.column) return { ...settings, formula: own.formula };
    return isSound(settings, names) ? settings : { ...settings, formula: undefined };
  });
  try {
    parseFormula(own.formula, names);
    formulasOf({ columns });
    const [parsed] = parseColumnFormulas([own], names);
    const codesOf = (name: string): (number | string)[] =>
      columns.find((settings) => settings.name === name)?.missingCodes ?? [];
    const used = [own.column, ...parsed.inputs].map((name) =>
      withoutCodes(source.columns[names.indexOf(name)], codesOf(name)),
    );
    const fit = fitOf(parsed.expression, used[0], { ...source, columns: used });
    return { ...fit, obstacle: obstacleTo(parsed, recipe) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problem: error.message, ...(error instanceof FormulaError && { span: error.span }) };
  }
}
