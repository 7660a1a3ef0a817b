import type { NumericColumn, Table } from '../../table/table.ts';
import type { UnitRows } from '../../table/units.ts';
import { RECIPE_VERSION, unitKeyOf, type Recipe, type UnitSettings } from '../recipe.ts';
import { findUnits, type UnitGuess } from './find-units.ts';
import { isConstantWithin } from './grouping.ts';
import { orderOf } from './row-order.ts';

/**
 * The recipe, saying whose rows are whose. Where it has no answer, a sure guess gives one, so that
 * dropping the id loses no protection.
 */
export function withSettledUnits(table: Table, recipe: Recipe): Recipe {
  const said = unitKeyOf(recipe);
  const guess = said ? null : findUnits(table);
  const by = guess?.isSure ? [...guess.by] : said;
  if (!by || by === recipe.units?.by) return recipe;
  return { ...recipe, version: RECIPE_VERSION, units: { ...recipe.units, by } };
}

/** Weak signs of several rows a person, where the recipe does not say whether to believe them. */
export function openUnitQuestion(table: Table, recipe: Recipe): UnitGuess | null {
  return withSettledUnits(table, recipe).units ? null : findUnits(table);
}

/** How a table's rows fall to people or households. */
export interface UnitLayout {
  /** The columns that belong to the unit. */
  readonly constant: readonly string[];
  /** The column that orders a unit's rows; null to keep the source's order. */
  readonly order: string | null;
}

/** Whatever the steward has not set is found from the rows of these `people`, and no others. */
export function unitLayoutOf(
  table: Table,
  people: UnitRows,
  settings: UnitSettings | undefined,
): UnitLayout {
  const constant =
    settings?.constant ??
    table.columns.filter((column) => isConstantWithin(column, people)).map(({ name }) => name);
  const varying = table.columns.filter(
    (column): column is NumericColumn => column.type !== 'text' && !constant.includes(column.name),
  );
  const chosen = settings?.order;
  const order =
    chosen === undefined
      ? orderOf(varying, people)
      : (varying.find(({ name }) => name === chosen)?.name ?? null);
  return { constant, order };
}
