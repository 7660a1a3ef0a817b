import type { Table } from '../table/table.ts';
import { checkRecipe } from './check-recipe.ts';
import type { Recipe } from './recipe.ts';
import { withSettledUnits } from './units/settle-units.ts';

/** The recipe as a run follows it: checked against the table, and saying whose rows are whose. */
export function settledRecipe(table: Table, chosen: Recipe): Recipe {
  checkRecipe(table, chosen);
  return withSettledUnits(table, chosen);
}
