import type { LinkedRecipe, Recipe } from '../../core/recipe/recipe.ts';
import type { OpenSource, Settings } from './settings.ts';

type Link = Pick<LinkedRecipe, 'name' | 'from' | 'orphans'>;

/** The fields that hold for all the tables of a study, and those that each table has for itself. */
function split(recipe: Recipe): {
  method: Omit<Recipe, keyof LinkedRecipe>;
  own: Omit<LinkedRecipe, keyof Link>;
} {
  const { format, version, variant, mode, groupSize, protection, round, labelled, linked, ...own } =
    recipe;
  return {
    method: { format, version, variant, mode, groupSize, protection, round, labelled, linked },
    own,
  };
}

/** A linked table's settings as a recipe of its own. */
export function recipeOfLinked(study: Recipe, linked: LinkedRecipe): Recipe {
  const own = Object.entries(linked).filter(
    ([field]) => !['name', 'from', 'orphans'].includes(field),
  );
  return { ...split(study).method, linked: undefined, ...Object.fromEntries(own) } as Recipe;
}

export function recipesOf({ recipe }: Settings): Pick<Recipe, 'columns'>[] {
  return [recipe, ...(recipe.linked ?? [])];
}

export function tableNames({ source, recipe }: Settings): string[] {
  return [source.info.sheet ?? source.file.name, ...(recipe.linked ?? []).map(({ name }) => name)];
}

/** One table's settings, as the steps show them. The people are table 0. */
export function tableAt(study: Settings, at: number): Settings {
  const [source, linked] = [study.linked?.[at - 1], study.recipe.linked?.[at - 1]];
  return source && linked
    ? { source, recipe: recipeOfLinked(study.recipe, linked), key: study.key, study }
    : study;
}

/** The reverse of `tableAt`. */
export function withTable(study: Settings, at: number, table: Settings): Settings {
  if (at === 0) return table;
  const { method, own } = split(table.recipe);
  const linked = study.recipe.linked?.map((before, i) => {
    const { from, orphans } = before;
    const name = (from === 'sheet' && table.source.info.sheet) || before.name;
    return i + 1 === at ? { name, from, orphans, ...own } : before;
  });
  return {
    ...study,
    linked: study.linked?.map((source, i) => (i + 1 === at ? table.source : source)),
    recipe: { ...study.recipe, ...method, linked },
  };
}

export function withTableAdded(study: Settings, source: OpenSource, link: Link): Settings {
  const before = study.recipe.linked ?? [];
  const isTaken = (name: string): boolean =>
    before.some((table) => table.name.toLowerCase() === name.toLowerCase());
  let { name } = link;
  for (let copy = 2; isTaken(name); copy++) name = `${link.name} ${copy}`;
  const linked = [...before, { ...link, name, ...split(source.proposal.recipe).own }];
  return {
    ...study,
    linked: [...(study.linked ?? []), source],
    recipe: { ...(source.peopleRecipe ?? study.recipe), linked },
  };
}

export function withoutTable(study: Settings, at: number): Settings {
  const others = <T>(tables: readonly T[] = []): T[] | undefined =>
    tables.length > 1 ? tables.filter((_, i) => i + 1 !== at) : undefined;
  return {
    ...study,
    linked: others(study.linked),
    recipe: { ...study.recipe, linked: others(study.recipe.linked) },
  };
}
