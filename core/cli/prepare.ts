import type { Notice } from '../base/notice.ts';
import { readTextFile } from '../formats/files.ts';
import type { Source } from '../formats/source.ts';
import { checkRecipe } from '../recipe/check-recipe.ts';
import { columnNotices } from '../recipe/column-notices.ts';
import { fitRecipe } from '../recipe/fit.ts';
import { proposeRecipe } from '../recipe/propose.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { parseRecipe } from '../recipe/storage.ts';
import type { ReadingFlags } from './flags/reading-flags.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';
import { checkColumnNames, openSource } from './open.ts';
import type { Terminal } from './output/terminal.ts';

export interface Prepared {
  readonly source: Source;
  readonly recipe: Recipe;
  /** Why each column has its role. */
  readonly reasons: readonly string[];
  readonly notices: readonly Notice[];
}

function withSettings(recipe: Recipe, flags: RecipeFlags): Recipe {
  return {
    ...recipe,
    variant: flags.variant ?? recipe.variant,
    mode: flags.mode ?? recipe.mode,
    groupSize: flags.groupSize ?? recipe.groupSize,
    round: flags.round ?? recipe.round,
  };
}

/** Reads the source and settles its recipe: the proposal or a saved one, under the flags. */
export async function prepare(
  path: string,
  flags: ReadingFlags & RecipeFlags,
  terminal: Terminal,
): Promise<Prepared> {
  const saved =
    flags.recipe === undefined ? undefined : parseRecipe(await readTextFile(flags.recipe));
  const source = await openSource(path, flags, terminal, saved?.reading);
  const { table, reading } = source;
  const roles = new Map(flags.role?.map(({ column, value }) => [column, value]));
  checkColumnNames(table, [...roles.keys()]);
  const progress = terminal.progress('Looking at the columns');
  const proposal = saved
    ? fitRecipe(saved, table, progress)
    : proposeRecipe(table, reading, progress);
  const columns = proposal.recipe.columns.map((c) => ({ ...c, role: roles.get(c.name) ?? c.role }));
  const recipe = withSettings({ ...proposal.recipe, reading, columns }, flags);
  if (roles.size > 0) checkRecipe(table, recipe);
  const stillTrue = proposal.notices.filter(
    ({ column }) => column === undefined || !roles.has(column),
  );
  const onNewRoles = columns.flatMap((settings, i) =>
    roles.has(settings.name) ? columnNotices(table.columns[i], settings) : [],
  );
  return {
    source,
    recipe,
    reasons: columns.map(({ name }, i) =>
      roles.has(name) ? 'Set by --role.' : proposal.reasons[i],
    ),
    notices: [...source.notices, ...stillTrue, ...onNewRoles],
  };
}
