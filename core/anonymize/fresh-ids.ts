import type { Recipe } from '../recipe/recipe.ts';
import type { Column, Table, TextColumn } from '../table/table.ts';
import { allRows } from '../table/take.ts';

/** Adds fresh ids for each column with such a role, at the column's place in the source. */
export function withFreshIds(
  released: Table,
  units: Int32Array | undefined,
  source: Table,
  recipe: Recipe,
): Table {
  const { rowCount } = released;
  const columns = new Map(released.columns.map((column) => [column.name, column]));
  for (const { name, role } of recipe.columns) {
    if (role !== 'id' && role !== 'unit') continue;
    const namesUnit = recipe.units?.by.length === 1 && recipe.units.by[0] === name;
    const old = source.columns.find((column) => column.name === name) as Column;
    columns.set(name, freshIds(old, (namesUnit && units) || allRows(rowCount)));
  }
  return { rowCount, columns: source.columns.flatMap(({ name }) => columns.get(name) ?? []) };
}

/** `codes` rise from 0. The prefix keeps anyone from taking these for the source's ids. */
function freshIds(old: Column, codes: Int32Array): TextColumn {
  const length = codes[codes.length - 1] + 1;
  let prefix = 'SA-';
  // The source may be a release itself.
  while (old.type === 'text' && old.labels.some((label) => label.startsWith(prefix)))
    prefix = `S${prefix}`;
  const labels = Array.from(
    { length },
    (_, at) => prefix + String(at + 1).padStart(String(length).length, '0'),
  );
  return {
    type: 'text',
    name: old.name,
    codes,
    labels,
    ...(old.description !== undefined && { description: old.description }),
  };
}
