import { findUnits } from '../../recipe/units/find-units.ts';
import { isConstantWithin, unitsBy } from '../../recipe/units/grouping.ts';
import type { Column, Table } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { unitRowsOf } from '../../table/units.ts';
import { namesake } from './align.ts';

/**
 * Another tool's tables with their rows given to people, where the original has several rows a
 * person. A table without the id is grouped by the columns that belong to a person in the original.
 */
export function withUnitsOf(
  original: Table,
  others: readonly Table[],
  named: string | undefined,
): Table[] {
  // A misspelt name must not switch off the search for people.
  const unit = original.columns.find(({ name }) => name === named)?.name;
  const guess = findUnits(original);
  const by = unit === undefined ? (guess?.isSure ? guess.by : []) : [unit];
  const units = unitsBy(original, by);
  if (!units) return [original, ...others];
  const people = unitRowsOf({ ...original, units });
  const id = unit ?? (guess?.isId ? by[0] : undefined);
  const constant = original.columns
    .filter((column) => column.name !== id && isConstantWithin(column, people))
    .map(({ name }) => name);
  const withoutId = (table: Table): Column[] => {
    const own = id === undefined ? undefined : namesake(table, id);
    return table.columns.filter((column) => column !== own);
  };
  const grouped = others.map((table) => {
    const [ids, traits] = [by, constant].map((names) =>
      names.flatMap((name) => namesake(table, name)?.name ?? []),
    );
    const own =
      (ids.length === by.length ? unitsBy(table, ids) : undefined) ?? unitsBy(table, traits);
    return { ...table, columns: withoutId(table), units: own ?? allRows(table.rowCount) };
  });
  return [{ ...original, columns: withoutId(original), units }, ...grouped];
}
