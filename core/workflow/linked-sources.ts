import { basename, extname } from 'node:path';
import { InputError } from '../base/errors.ts';
import { partOf, type Progress } from '../base/progress.ts';
import { readSource } from '../formats/read-source.ts';
import type { Source } from '../formats/source.ts';
import { findKey, namesakeIn } from '../recipe/linked/find-link.ts';
import { proposeRecipe } from '../recipe/propose.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';

/** A sheet with more of the people's columns than this is another batch of people, such as next month's. */
const MOST_SHARED_COLUMNS = 0.75;

export const stemOf = (path: string): string => basename(path, extname(path));

/** The source and its linked tables as the recipe reads them. `paths` has a file for each. */
export async function readStudy(
  paths: readonly string[],
  recipe: Recipe,
  progress: Progress,
): Promise<Source> {
  const readings = [recipe, ...(recipe.linked ?? [])].map(({ reading }) => reading);
  const sources: Source[] = [];
  for (const [at, path] of paths.entries())
    sources.push(
      await readSource(
        path,
        readings[at],
        partOf(progress, at / paths.length, (at + 1) / paths.length),
      ),
    );
  const [source, ...linked] = sources;
  return linked.length > 0 ? { ...source, linked } : source;
}

function isAnotherBatch(people: Table, other: Table): boolean {
  const shared = other.columns.filter(({ name }) => namesakeIn(people, name));
  return shared.length > MOST_SHARED_COLUMNS * other.columns.length;
}

/** The workbook's other sheets whose rows carry the ids of the source's people. */
export async function findLinkableSheets(
  source: Source,
  recipe: Recipe,
  progress: Progress,
): Promise<string[]> {
  const others = source.sheets.filter(({ name, hidden }) => !hidden && name !== source.sheet);
  const found: string[] = [];
  for (const [at, { name }] of others.entries()) {
    const reading = partOf(
      progress,
      at / others.length,
      (at + 1) / others.length,
      'Looking at the other sheets',
    );
    try {
      const { table } = await readSource(source.path, { sheet: name }, reading);
      if (isAnotherBatch(source.table, table)) continue;
      const other = { table, recipe: proposeRecipe(table).recipe };
      if (findKey({ table: source.table, recipe }, other)) found.push(name);
    } catch (error) {
      // An empty sheet, or one of notes, is no table to offer.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return found;
}
