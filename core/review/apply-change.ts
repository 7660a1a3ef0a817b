import { RECIPE_VERSION, type Recipe } from '../recipe/recipe.ts';
import type { RecipeChange } from './finding.ts';

/** The recipe with a remedy's settings laid over it. */
export function applyChange(recipe: Recipe, change: RecipeChange): Recipe {
  const roles = new Map(change.roles?.map(({ column, role }) => [column, role]));
  const withRoles = ({ columns }: Pick<Recipe, 'columns'>): Recipe['columns'] =>
    columns.map((column) => ({ ...column, role: roles.get(column.name) ?? column.role }));
  return {
    ...recipe,
    variant: change.variant ?? recipe.variant,
    mode: change.mode ?? recipe.mode,
    groupSize: change.groupSize ?? recipe.groupSize,
    ...(change.protection && { protection: change.protection, version: RECIPE_VERSION }),
    ...(change.units && { units: change.units, version: RECIPE_VERSION }),
    columns: withRoles(recipe),
    ...(recipe.linked && {
      linked: recipe.linked.map((table) => ({ ...table, columns: withRoles(table) })),
    }),
  };
}
