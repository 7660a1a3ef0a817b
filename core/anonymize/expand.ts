import { checkRecipe } from '../recipe/check-recipe.ts';
import type { ColumnRecipe, Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { withoutCodes } from './missing-codes.ts';

/** The columns to anonymize, as plain numbers and labels. */
export function expand(source: Table, recipe: Recipe): Table {
  checkRecipe(source, recipe);
  const settingsOf = new Map(recipe.columns.map((settings) => [settings.name, settings]));
  const columns = source.columns.flatMap((column) => {
    const settings = settingsOf.get(column.name) as ColumnRecipe;
    return settings.role === 'drop' || settings.role === 'id'
      ? []
      : [withoutCodes(column, settings.missingCodes ?? [])];
  });
  return { rowCount: source.rowCount, columns };
}
