import { readTextFile } from '../formats/files.ts';
import type { ReadingOptions } from '../formats/reading-options.ts';
import type { Source } from '../formats/source.ts';
import { fitRecipe } from '../recipe/fit.ts';
import { proposeRecipe } from '../recipe/propose.ts';
import { parseRecipe } from '../recipe/storage.ts';
import { checkColumnNames } from './column-names.ts';
import { columnsNamedBy, flagsFor, flagsWhere } from './flags/column-flags.ts';
import { READING_OPTIONS, type ReadingFlags } from './flags/reading-flags.ts';
import type { RecipeFlags } from './flags/recipe-flags.ts';
import { openLinked } from './linked.ts';
import { openSource } from './open.ts';
import type { Terminal } from './output/terminal.ts';
import { overruled } from './overrule.ts';
import { withLinkedTables, type Prepared } from './prepare-linked.ts';

export type { Prepared };

/** With linked tables, a flag may name a column of any of them, so the source is read to see which are its own. */
async function openPeople(
  path: string,
  flags: ReadingFlags,
  terminal: Terminal,
  reading?: ReadingOptions,
): Promise<Source> {
  const source = await openSource(
    path,
    flagsWhere(flags, () => false),
    terminal,
    reading,
  );
  const own = flagsFor(flags, source);
  const hasAnswers = READING_OPTIONS.some((option) => own[option]?.some(({ column }) => column));
  return hasAnswers ? openSource(path, own, terminal, reading) : source;
}

/** Reads the source and settles its recipe: the proposal or a saved one, under the flags. */
export async function prepare(
  path: string,
  flags: ReadingFlags & RecipeFlags,
  terminal: Terminal,
): Promise<Prepared> {
  const saved =
    flags.recipe === undefined ? undefined : parseRecipe(await readTextFile(flags.recipe));
  const [given, savedLinked] = [flags.linked ?? [], saved?.linked ?? []];
  const isLinked = given.length + savedLinked.length > 0;
  const source = await (isLinked ? openPeople : openSource)(path, flags, terminal, saved?.reading);
  const opened = await openLinked(source, given, savedLinked, flags, terminal);
  const columns = [source, ...opened.map((one) => one.source)].flatMap((one) => one.table.columns);
  checkColumnNames({ ...source.table, columns }, columnsNamedBy(flags));

  const { table, reading } = source;
  const progress = terminal.progress('Looking at the columns');
  const proposal = saved
    ? fitRecipe({ ...saved, reading }, table, progress)
    : proposeRecipe(table, reading, progress);
  const { recipe, reasons, notices } = overruled(proposal, flagsFor(flags, source), table);
  const people = { source, recipe, reasons, notices: [...source.notices, ...notices] };
  return isLinked ? withLinkedTables(people, opened, flags) : people;
}
