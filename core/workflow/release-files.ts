import { extname } from 'node:path';
import type { Notice } from '../base/notice.ts';
import { SHEET_NAME, sheetNamesFor } from '../formats/output/sheet.ts';
import type { ReleaseFormat, Source } from '../formats/source.ts';
import { hasSheets, releaseFormatOf, type Content } from '../formats/write-release.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import type { Run } from './run.ts';
import { exportNotices, tableToWrite } from './written-table.ts';

/** One file of a release. It is spelled as its `source` was. */
export interface ReleaseFile {
  readonly path: string;
  readonly source: Source;
  readonly content: Content;
  /** What it holds. Only a workbook of several tables names their sheets. */
  readonly tables: readonly { table: Table; source: Source; sheet?: string }[];
}

const namesOf = ({ linked = [] }: Recipe): string[] => linked.map(({ name }) => name);

/** Beside `release.csv`, the table `visits` goes into `release.visits.csv`. A workbook needs no such files. */
export function linkedReleasePaths(recipe: Recipe, path: string, format: ReleaseFormat): string[] {
  if (hasSheets(format)) return [];
  const ending = extname(path);
  const stem = path.slice(0, path.length - ending.length);
  return fileNamesFor(namesOf(recipe)).map((name) => `${stem}.${name}${ending}`);
}

function fileNamesFor(names: readonly string[]): string[] {
  return names.map((name) => name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_'));
}

/** The files that a run is exported as, the one at `path` first. */
export function releaseFilesOf(
  { source, recipe, release }: Pick<Run, 'source' | 'recipe' | 'release'>,
  path: string,
  format = releaseFormatOf(path),
): ReleaseFile[] {
  const sources = [source, ...(source.linked ?? [])];
  const tables = [release, ...(release.linked ?? [])].map(({ table }, at) => ({
    table: tableToWrite(table, recipe, format),
    source: sources[at],
  }));
  if (tables.length > 1 && hasSheets(format)) {
    const names = sheetNamesFor([source.sheet ?? SHEET_NAME, ...namesOf(recipe)]);
    const content = tables.map(({ table }, at) => ({ name: names[at], table }));
    return [
      { path, source, content, tables: tables.map((own, at) => ({ ...own, sheet: names[at] })) },
    ];
  }
  return [path, ...linkedReleasePaths(recipe, path, format)].map((own, at) => ({
    path: own,
    source: sources[at],
    content: tables[at].table,
    tables: [tables[at]],
  }));
}

/** What files of this format change or cannot hold, in any of the run's tables. */
export function releaseNoticesOf({ release, recipe }: Run, format: ReleaseFormat): Notice[] {
  const tables = [release, ...(release.linked ?? [])];
  const notices = tables.flatMap(({ table }) => exportNotices(table, recipe, format));
  return [...new Map(notices.map((notice) => [notice.message, notice])).values()];
}
