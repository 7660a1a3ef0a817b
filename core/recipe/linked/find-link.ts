import { ranked } from '../../stats/lists.ts';
import type { Column, Table } from '../../table/table.ts';
import { factsOf } from '../detect/facts.ts';
import { keepsValues, type Recipe } from '../recipe.ts';
import { idColumnsOf } from './linked-recipe.ts';
import { matchedShare, matchIds } from './match-ids.ts';

/** A table with its settings. */
export interface Described {
  readonly table: Table;
  readonly recipe: Pick<Recipe, 'columns'>;
}

/** The id's columns in each table, in the same order. */
export interface Key {
  readonly people: readonly string[];
  readonly linked: readonly string[];
}

const NEARLY_ALL = 0.9;
const MOST = 0.5;

export const looseName = (name: string): string => name.toLowerCase().replace(/[\s_.-]+/g, '');

export function columnsNamed({ columns }: Table, names: readonly string[]): Column[] {
  return names.flatMap((name) => columns.find((column) => column.name === name) ?? []);
}

export function namesakeIn({ columns }: Table, name: string): Column | undefined {
  const exact = columns.find((column) => column.name === name);
  return exact ?? columns.find((column) => looseName(column.name) === looseName(name));
}

export function isNearlyUnique(column: Column, { rowCount }: Table): boolean {
  const { distinct, seen, filled } = factsOf(column);
  return column.type !== 'date' && filled >= MOST * rowCount && distinct >= NEARLY_ALL * seen;
}

/** A measurement can be unique too, so columns that are not released as values come first. */
function candidateIds({ table, recipe }: Described): string[][] {
  const chosen = idColumnsOf(recipe);
  const isReleased = (name: string): boolean =>
    recipe.columns.some((settings) => settings.name === name && keepsValues(settings.role));
  const unique = table.columns
    .filter((column) => isNearlyUnique(column, table))
    .map(({ name }) => name);
  const others = ranked(unique, (name) => +!isReleased(name)).map((name) => [name]);
  return chosen.length > 0 ? [chosen, ...others] : others;
}

/**
 * The id by which most of the linked rows find a person. The linked table's own unit goes before a
 * column of the same name, since a table's `id` is often just the number of its row.
 */
export function findKey(people: Described, linked: Described): Key | undefined {
  const unit = idColumnsOf(linked.recipe);
  const unitAmongPeople = unit.flatMap((name) => namesakeIn(people.table, name)?.name ?? []);
  const candidates = [...candidateIds(people), unitAmongPeople].filter(({ length }) => length > 0);
  const byName = candidates.map((names) => ({
    people: names,
    linked: names.flatMap((name) => namesakeIn(linked.table, name)?.name ?? []),
  }));
  const byUnit = candidates.map((names) => ({ people: names, linked: unit }));
  const isUnit = (key: Key): boolean => key.linked.every((name) => unit.includes(name));
  const fits = (key: Key, share: number): boolean =>
    key.people.length === key.linked.length &&
    matchedShare(
      matchIds(columnsNamed(people.table, key.people), columnsNamed(linked.table, key.linked)),
    ) >= share;
  return (
    byName.find((key) => isUnit(key) && fits(key, MOST)) ??
    byName.find(
      (key) => key.linked.some((name) => repeats(linked.table, name)) && fits(key, MOST),
    ) ??
    byUnit.find((key) => fits(key, NEARLY_ALL)) ??
    byName.find((key) => fits(key, MOST))
  );
}

function repeats(table: Table, name: string): boolean {
  const { distinct, seen } = factsOf(columnsNamed(table, [name])[0]);
  return distinct < seen;
}
