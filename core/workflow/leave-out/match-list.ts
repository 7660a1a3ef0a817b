import { basename } from 'node:path';
import { InputError } from '../../base/errors.ts';
import { columnsNamed, looseName } from '../../recipe/linked/find-link.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { cellAt } from '../../table/cells.ts';
import type { Table } from '../../table/table.ts';
import { listed, quoted } from '../../wording/text.ts';
import type { IdList } from './id-list.ts';

export interface ListMatch {
  /** The source's columns that the ids were looked for in. */
  readonly by: readonly string[];
  /** 1 for each row whose id is on the list. */
  readonly isListed: Uint8Array;
  /** How many different ids the list has, and those of them that no row has, as they were typed. */
  readonly idCount: number;
  readonly unmatched: readonly string[];
}

/** The steward can settle it by naming the column of the ids. */
export class UnclearColumnError extends InputError {}

type Cells = readonly string[];

/** The same for all the ways that hand or Excel respell an id: case, spaces, leading zeros, `.0`. */
function plainId(id: string): string {
  return id
    .normalize('NFKC')
    .replace(/[\s\p{Cf}]/gu, '')
    .toLowerCase()
    .replace(/^(\d+)\.0+$/, '$1')
    .replace(/^0+(?=.)/, '');
}

/** Each row's id, of one column or several; empty where all of it is blank. */
function idsOf(parts: readonly Cells[]): string[] {
  return parts[0].map((_, row) =>
    parts
      .map((cells) => plainId(cells[row]))
      .join(' ')
      .trim(),
  );
}

function sourceIds(table: Table, by: readonly string[]): string[] {
  const parts = columnsNamed(table, by).map((column) =>
    Array.from({ length: table.rowCount }, (_, row) => String(cellAt(column, row) ?? '')),
  );
  return idsOf(parts);
}

function matchOf(by: readonly string[], own: readonly string[], parts: Cells[]): ListMatch {
  const wanted = new Map(idsOf(parts).map((id, row) => [id, row]));
  wanted.delete('');
  const found = new Set(own.filter((id) => wanted.has(id)));
  const missed = [...wanted].filter(([id]) => !found.has(id)).map(([, row]) => row);
  // A first cell without a digit, which nobody has for an id, is a heading.
  const isHeading = (row: number): boolean => row === 0 && !/\d/.test(parts[0][0]);
  const unmatched = missed
    .filter((row) => !isHeading(row))
    .map((row) => parts.map((cells) => cells[row].trim()).join(' '));
  const isListed = Uint8Array.from(own, (id) => Number(found.has(id)));
  return { by, isListed, idCount: found.size + unmatched.length, unmatched };
}

/** The list's columns under these names, less their headings; undefined unless it has them all. */
function underHeadings({ columns }: IdList, names: readonly string[]): Cells[] | undefined {
  const parts = names.map((name) => columns.find(([top]) => looseName(top) === looseName(name)));
  return parts.every((cells) => cells !== undefined)
    ? parts.map((cells) => ['', ...cells.slice(1)])
    : undefined;
}

/** Each way to read the list as ids of these columns that matches somebody. */
function matchesIn(table: Table, by: readonly string[], list: IdList): ListMatch[] {
  const headed = underHeadings(list, by);
  if (!headed && by.length > 1) return [];
  const isOneLine = list.columns.every(({ length }) => length === 1);
  const unheaded = isOneLine ? [[list.columns.flat()]] : list.columns.map((cells) => [cells]);
  const own = sourceIds(table, by);
  return (headed ? [headed] : unheaded)
    .map((parts) => matchOf(by, own, parts))
    .filter(({ isListed }) => isListed.includes(1));
}

/** What may be a person's id: the unit's, whole, and any column that is withheld. Headings decide. */
function candidatesFor(recipe: Recipe, list: IdList): (readonly string[])[] {
  const key = recipe.units?.by ?? [];
  const withheld = recipe.columns
    .filter(({ name, role }) => !keepsValues(role) && !key.includes(name))
    .map(({ name }) => [name]);
  if (key.length > 0 && underHeadings(list, key)) return [key];
  const headed = withheld.filter((by) => underHeadings(list, by));
  if (headed.length > 0) return headed;
  const namesake = recipe.columns.find(({ name }) => underHeadings(list, [name]));
  if (namesake && list.columns.length === 1 && !key.includes(namesake.name))
    return [[namesake.name]];
  return key.length > 0 ? [key, ...withheld] : withheld;
}

const named = (by: readonly string[]): string => by.map(quoted).join(' with ');

/** Finds the list's people. It refuses to guess, since a wrong column would leave them all in. */
export function matchList(table: Table, recipe: Recipe, list: IdList): ListMatch {
  const file = quoted(basename(list.path));
  const absent = list.by?.find((name) => columnsNamed(table, [name]).length === 0);
  if (absent !== undefined) {
    throw new InputError(`There is no column ${quoted(absent)}. Choose the column of the ids.`);
  }
  const candidates = list.by ? [list.by] : candidatesFor(recipe, list);
  const matches = candidates.flatMap((by) => matchesIn(table, by, list));
  if (matches.length === 1) return matches[0];
  if (matches.length === 0) {
    const where = candidates.length > 0 ? ` in ${listed(candidates.map(named))}` : '';
    const headings = candidates.some(({ length }) => length > 1)
      ? 'An id of several columns needs each of them in the list, under its name. '
      : '';
    throw new UnclearColumnError(
      `No id on the list ${file} matches anyone${where}. ${headings}Check that it is the right list, or choose the column of the ids.`,
    );
  }
  const columns = [...new Set(matches.map(({ by }) => named(by)))];
  if (columns.length > 1) {
    throw new UnclearColumnError(
      `Ids on the list ${file} are found in ${listed(columns)}. Choose the column of the ids.`,
    );
  }
  throw new InputError(
    `Several columns of the list ${file} match ${columns[0]}. Put that name in its first row, above the ids.`,
  );
}
