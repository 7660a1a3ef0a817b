import { RECIPE_VERSION, tableRecipeSchema, type LinkedRecipe, type Recipe } from '../recipe.ts';

/** The columns that together say whose row it is. */
export function idColumnsOf({ columns }: Pick<Recipe, 'columns'>): string[] {
  return columns.filter(({ role }) => role === 'unit').map(({ name }) => name);
}

const tableSettings = tableRecipeSchema.strip();

/** A linked table's settings as a recipe of its own, under the study's method. */
export function recipeOfLinked(study: Recipe, linked: LinkedRecipe): Recipe {
  const ofStudy = Object.entries(study).filter(
    ([field]) => field !== 'linked' && !(field in tableRecipeSchema.shape),
  );
  return { ...Object.fromEntries(ofStudy), ...tableSettings.parse(linked) } as Recipe;
}

/** The reverse of `recipeOfLinked`. */
export function linkedRecipeOf(
  link: Pick<LinkedRecipe, 'name' | 'from' | 'orphans'>,
  own: Recipe,
): LinkedRecipe {
  const { name, from, orphans } = link;
  return { name, from, ...(orphans && { orphans }), ...tableSettings.parse(own) };
}

export function withLinked(study: Recipe, linked: readonly LinkedRecipe[]): Recipe {
  return linked.length === 0 ? study : { ...study, version: RECIPE_VERSION, linked: [...linked] };
}
