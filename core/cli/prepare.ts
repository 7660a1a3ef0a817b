import { readTextFile } from '../formats/files.ts';
import type { Source } from '../formats/source.ts';
import { fitRecipe } from '../recipe/fit.ts';
import { proposeRecipe, type Proposal } from '../recipe/propose.ts';
import { parseRecipe } from '../recipe/storage.ts';
import type { ReadingFlags } from './flags/reading-flags.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';
import { openSource } from './open.ts';
import type { Terminal } from './output/terminal.ts';
import { overruled } from './overrule.ts';

export interface Prepared extends Proposal {
  readonly source: Source;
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
  const progress = terminal.progress('Looking at the columns');
  const proposal = saved
    ? fitRecipe({ ...saved, reading }, table, progress)
    : proposeRecipe(table, reading, progress);
  const { recipe, reasons, notices } = overruled(proposal, flags, table);
  return { source, recipe, reasons, notices: [...source.notices, ...notices] };
}
