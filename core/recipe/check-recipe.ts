import { InputError } from '../base/errors.ts';
import { roundTo } from '../table/precision.ts';
import type { ColumnType, Table } from '../table/table.ts';
import { listed, quoted } from '../wording/text.ts';
import { coarseningsFor } from './codecs/coarsen.ts';
import { formulasOf } from './formulas.ts';
import { keepsValues, type ColumnRecipe, type Recipe } from './recipe.ts';
import { rolesFor } from './roles.ts';
import { validRecipe } from './storage.ts';

export const TYPE_CONTENTS: Record<ColumnType, string> = {
  number: 'numbers',
  date: 'dates',
  text: 'text',
};

const ISO_DATE_OR_TIME = /^(\d{4}-\d\d-\d\d(T|$))?(\d\d:\d\d(:\d\d(\.\d+)?)?)?$/;

/** Throws an `InputError` unless the recipe can run on this table as it stands. */
export function checkRecipe(table: Table, recipe: Recipe): void {
  validRecipe(recipe);
  checkColumnsMatch(table, recipe);
  formulasOf(recipe);
  for (const settings of recipe.columns) {
    const problem =
      roleProblem(settings) ??
      boundsProblem(settings) ??
      codesProblem(settings) ??
      coarseningProblem(settings);
    if (problem) throw new InputError(`The column ${quoted(settings.name)} ${problem}`);
  }
  const weights = recipe.columns.filter(({ role }) => role === 'weight');
  if (weights.length > 1) {
    throw new InputError(
      `${listed(weights.map(({ name }) => quoted(name)))} all have the role weight. Keep it for one, and make the others numbers or drop them.`,
    );
  }
  const lacking = recipe.units?.by.find(
    (name) => !recipe.columns.some((column) => column.name === name),
  );
  if (lacking !== undefined) {
    throw new InputError(
      `The recipe tells people apart by ${quoted(lacking)}, which this source lacks. Load the recipe again with this source open.`,
    );
  }
  if (!recipe.columns.some(({ role }) => keepsValues(role))) {
    throw new InputError(
      'Every column is dropped or replaced with an id, so nothing is left to release. Give at least one column the role number, date or category.',
    );
  }
}

/** Whether a cell of this type could equal the code. */
export function isCodeFor(type: ColumnType, code: number | string): boolean {
  if (type === 'text') return true;
  if (type === 'number') return typeof code === 'number';
  return typeof code === 'string' && code !== '' && ISO_DATE_OR_TIME.test(code);
}

function checkColumnsMatch(table: Table, recipe: Recipe): void {
  const inTable = new Map(table.columns.map(({ name, type }) => [name, type]));
  const inRecipe = new Map(recipe.columns.map(({ name, type }) => [name, type]));
  const differing = [...new Set([...inTable.keys(), ...inRecipe.keys()])].filter(
    (name) => inTable.get(name) !== inRecipe.get(name),
  );
  if (differing.length === 0) return;
  throw new InputError(
    `The recipe was made for another table: the two differ in ${listed(differing.map(quoted))}. Load the recipe again with this source open, so that it is fitted to these columns.`,
  );
}

function coarseningProblem({ type, role, coarsen }: ColumnRecipe): string | null {
  if (!coarsen || !keepsValues(role) || coarseningsFor(type).includes(coarsen.to)) return null;
  return `holds ${TYPE_CONTENTS[type]}, which cannot be coarsened to ${quoted(coarsen.to)}. Choose among ${listed(coarseningsFor(type))}.`;
}

function roleProblem({ type, role, codec }: ColumnRecipe): string | null {
  const roles = rolesFor(type, codec);
  if (roles.includes(role)) return null;
  return `holds ${TYPE_CONTENTS[type]}, so it cannot take the role ${role}. Choose among ${listed(roles)}, or correct the column’s type.`;
}

function boundsProblem({ role, min, max, decimals }: ColumnRecipe): string | null {
  if ((role !== 'number' && role !== 'date') || min === undefined || max === undefined) return null;
  if (min > max) return 'has a lower bound above its upper bound. Swap them, or clear one.';
  if (role === 'date' || decimals === undefined) return null;
  const middle = roundTo(min / 2 + max / 2, decimals);
  if (middle >= min && middle <= max) return null;
  return 'has no value between its bounds at the chosen rounding. Widen the bounds, or allow more decimals.';
}

function codesProblem({ type, role, missingCodes = [] }: ColumnRecipe): string | null {
  const misfit = missingCodes.find((code) => !isCodeFor(type, code));
  if (misfit === undefined || !keepsValues(role)) return null;
  const example = type === 'date' ? 'a date such as 1900-01-01' : 'a number such as -99';
  return `holds ${TYPE_CONTENTS[type]}, so ${quoted(String(misfit))} cannot be its missing code. Give ${example}.`;
}
