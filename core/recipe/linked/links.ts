import { InputError } from '../../base/errors.ts';
import { keepRows } from '../../table/rows.ts';
import type { Table } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { counted, listed, quoted } from '../../wording/text.ts';
import { checkRecipe } from '../check-recipe.ts';
import { keepsValues, type LinkedRecipe, type Recipe } from '../recipe.ts';
import { findCopies } from './copies.ts';
import { columnsNamed, isNearlyUnique, looseName, namesakeIn } from './find-link.ts';
import { idColumnsOf, recipeOfLinked } from './linked-recipe.ts';
import { countOwners, matchedShare, matchIds, NOBODY, type Match } from './match-ids.ts';

/** A table of a study, with each row's number in its file. */
interface Sheet {
  readonly table: Table;
  readonly rowNumbers: Int32Array;
}

/** The people, and the tables about them in the order of the recipe's `linked`. */
export interface Study extends Sheet {
  readonly linked?: readonly Sheet[];
}

/** A linked table, joined to the people. */
export interface Link {
  readonly name: string;
  readonly table: Table;
  readonly recipe: Recipe;
  /** The id's columns in this table, in the order of the people's. */
  readonly ids: readonly string[];
  /** For each row, its person's row; `NOBODY` for a row that is left out. */
  readonly owners: Int32Array;
  /** See `findCopies`. They are not modelled, and get the new person's values. */
  readonly copies: ReadonlyMap<string, string>;
}

export interface LinkProblem {
  readonly code:
    'no-id' | 'deeper' | 'many-to-many' | 'doubles' | 'orphans' | 'few-people' | 'copies';
  readonly message: string;
}

/** With fewer, the gate would take having a row at all for an exception. */
const FEWEST_OWNERS = 20;
/** Up to this share, repeated ids among the people are slips, and not the table's shape. */
const MOST_DOUBLES = 0.1;
const NEARLY_ALL = 0.9;

const names = (columns: readonly string[]): string => listed(columns.map(quoted));

function rowsIn({ rowNumbers }: Sheet, rows: readonly number[]): string {
  const numbers = rows.map((row) => String(rowNumbers[row]));
  return `${rows.length === 1 ? 'row' : 'rows'} ${listed(numbers, 3)}`;
}

/** An id of several columns is paired by name where the names allow it, else by order. */
function pairedIds(peopleIds: readonly string[], own: readonly string[]): string[] {
  const paired = peopleIds.flatMap(
    (id) => own.find((name) => looseName(name) === looseName(id)) ?? [],
  );
  return paired.length === own.length ? paired : [...own];
}

/** A column that refers to the rows of another linked table. */
interface Pointer {
  readonly column: string;
  /** That table's name. */
  readonly other: string;
}

function pointerToOther(
  study: Study,
  entries: readonly LinkedRecipe[],
  at: number,
): Pointer | undefined {
  const sheets = study.linked ?? [];
  const hasIds = idColumnsOf(entries[at]).length > 0;
  for (const [position, { table }] of sheets.entries()) {
    if (position === at) continue;
    for (const { name, role } of entries[position].columns) {
      const [key, pointer] = [namesakeIn(table, name), namesakeIn(sheets[at].table, name)];
      const own = entries[at].columns.find((settings) => settings.name === pointer?.name)?.role;
      const isKey = role === 'id' || role === 'drop';
      const isPersonId = namesakeIn(study.table, name) !== undefined;
      if (!key || !pointer || !isKey || isPersonId || (hasIds && own === 'drop')) continue;
      if (isNearlyUnique(key, table) && matchedShare(matchIds([key], [pointer])) >= NEARLY_ALL)
        return { column: pointer.name, other: entries[position].name };
    }
  }
  return undefined;
}

function doublesProblem(
  study: Study,
  peopleIds: readonly string[],
  link: Link,
  { doubles, owners }: Match,
): LinkProblem {
  const [table, id] = [quoted(link.name), names(peopleIds)];
  if (doubles.length <= MOST_DOUBLES * study.table.rowCount) {
    const message = `Among the people, ${counted(doubles.length, 'row repeats', 'rows repeat')} an earlier row’s ${id} (${rowsIn(study, doubles)}), so the rows of ${table} cannot tell whose they are. Keep one row for each person in the source, and read it again.`;
    return { code: 'doubles', message };
  }
  const personId = namesakeIn(study.table, link.ids[0]);
  if (personId && !peopleIds.includes(personId.name) && isNearlyUnique(personId, study.table)) {
    const message = `${table} is linked by ${quoted(personId.name)} to people who in turn share a ${id}. Such a deeper link cannot be protected. Copy ${id} into ${table}, and link both to a table with one row for each ${id}.`;
    return { code: 'deeper', message };
  }
  const repeats = `${counted(doubles.length, 'row')} of the source repeat an earlier row’s ${id}`;
  const message =
    countOwners(owners) >= NEARLY_ALL * owners.filter((owner) => owner !== NOBODY).length
      ? `${repeats}, while ${table} has one row for each. Open ${table} as the source, and link this table to it.`
      : `${repeats}, and ${table} has several rows for each too. Such a many-to-many link cannot be released. Open a table with one row for each person as the source, and link both to it.`;
  return { code: 'many-to-many', message };
}

function copiesProblem(people: Recipe, { name, recipe, copies }: Link): LinkProblem | undefined {
  const isReleased = (personal: string): boolean =>
    people.columns.some((settings) => settings.name === personal && keepsValues(settings.role));
  const withheld = [...copies].filter(([, personal]) => !isReleased(personal)).map(([own]) => own);
  if (withheld.length > 0) {
    const message = `${quoted(name)} repeats the people’s ${names(withheld)}, which their own table withholds. Drop it in both tables, or in neither.`;
    return { code: 'copies', message };
  }
  const hasOwn = recipe.columns.some(
    (settings) => keepsValues(settings.role) && !copies.has(settings.name),
  );
  const message = `${quoted(name)} only repeats the people’s columns. Give one of its own columns a role, or leave this table out.`;
  return hasOwn || copies.size === 0 ? undefined : { code: 'copies', message };
}

/** `hasOwnId` says that the table could still be joined to the people without the pointer. */
function pointerProblem(name: string, { column, other }: Pointer, hasOwnId: boolean): LinkProblem {
  const table = quoted(name);
  const remedy = hasOwnId
    ? `Drop ${quoted(column)} from ${table}`
    : `Copy the person’s id into ${table} and drop ${quoted(column)}`;
  const message = `${table} refers to rows of ${quoted(other)} by ${quoted(column)}. Such a deeper link cannot be kept: tables are linked only to the people. ${remedy}, or merge the two tables into one.`;
  return { code: 'deeper', message };
}

function orphansProblem(sheet: Sheet, { name, ids, owners }: Link): LinkProblem | undefined {
  const orphans = keepRows(allRows(owners.length), (row) => owners[row] === NOBODY);
  if (orphans.length === 0) return undefined;
  const message = `In ${quoted(name)}, ${counted(orphans.length, 'row has', 'rows have')} a ${names(ids)} that is blank or not among the people (${rowsIn(sheet, [...orphans])}). Correct the ids, add the missing people, or leave these rows out.`;
  return { code: 'orphans', message };
}

function fewPeopleProblem({ name, owners }: Link): LinkProblem | undefined {
  const people = countOwners(owners);
  if (people >= FEWEST_OWNERS) return undefined;
  const message = `${quoted(name)} has rows of only ${counted(people, 'person', 'people')}, and at least ${FEWEST_OWNERS} are needed to hide one among the others. Leave this table out.`;
  return { code: 'few-people', message };
}

/** One linked table joined to the people, and what stands in the way of releasing it. */
export function examineLink(
  study: Study,
  recipe: Recipe,
  at: number,
): { link?: Link; problem?: LinkProblem } {
  const entries = recipe.linked ?? [];
  const [entry, sheet] = [entries[at], (study.linked ?? [])[at]];
  const peopleIds = idColumnsOf(recipe);
  const ids = pairedIds(peopleIds, idColumnsOf(entry));
  const hasIds = ids.length > 0 && ids.length === peopleIds.length;

  const pointer = pointerToOther(study, entries, at);
  if (pointer) {
    return {
      problem: pointerProblem(entry.name, pointer, hasIds && !ids.includes(pointer.column)),
    };
  }
  if (!hasIds) {
    const message = `No id joins ${quoted(entry.name)} to the people. Give the person’s id the role unit in both tables.`;
    return { problem: { code: 'no-id', message } };
  }

  const match = matchIds(columnsNamed(study.table, peopleIds), columnsNamed(sheet.table, ids));
  const link = {
    name: entry.name,
    table: sheet.table,
    recipe: recipeOfLinked(recipe, entry),
    ids,
    owners: match.owners,
    copies: findCopies(study.table, sheet.table, entry, match.owners),
  };
  if (match.doubles.length > 0) return { problem: doublesProblem(study, peopleIds, link, match) };
  const orphans = entry.orphans === 'omit' ? undefined : orphansProblem(sheet, link);
  return { link, problem: orphans ?? fewPeopleProblem(link) ?? copiesProblem(recipe, link) };
}

/** The recipe's linked tables, joined to the people. Throws an `InputError` unless all can be released. */
export function linksOf(study: Study, recipe: Recipe): Link[] {
  const entries = recipe.linked ?? [];
  if (entries.length !== (study.linked ?? []).length) {
    throw new InputError(
      `The recipe has ${counted(entries.length, 'linked table')}, and the source was read with ${study.linked?.length ?? 0}. Link the same tables as the recipe has.`,
    );
  }
  if (entries.length > 0 && recipe.mode !== 'realistic') {
    const reason =
      recipe.mode === 'private'
        ? 'cannot cover several tables yet'
        : 'takes each row for another person';
    throw new InputError(
      `Linked tables cannot be released in ${recipe.mode} mode, which ${reason}. Use realistic mode.`,
    );
  }
  return entries.map((_, at) => {
    const { link, problem } = examineLink(study, recipe, at);
    if (problem || !link) throw new InputError(problem?.message);
    try {
      checkRecipe(link.table, link.recipe);
    } catch (error) {
      throw error instanceof InputError
        ? new InputError(`In ${quoted(link.name)}: ${error.message}`)
        : error;
    }
    return link;
  });
}
