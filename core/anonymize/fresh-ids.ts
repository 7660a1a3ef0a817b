import type { Recipe } from '../recipe/recipe.ts';
import { extentOf } from '../table/extent.ts';
import type { Column, NumberColumn, Table, TextColumn } from '../table/table.ts';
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
    const serials = (namesUnit && units) || allRows(rowCount);
    const ids =
      old.type === 'number' && old.declared ? freshNumbers(old, serials) : freshIds(old, serials);
    columns.set(name, {
      ...ids,
      ...(old.description !== undefined && { description: old.description }),
    });
  }
  return { rowCount, columns: source.columns.flatMap(({ name }) => columns.get(name) ?? []) };
}

/** An analyst's syntax expects a number here. The ids start at a round one above all of the source's. */
function freshNumbers({ name, values, declared }: NumberColumn, serials: Int32Array): NumberColumn {
  const first = Number(`1e${String(Math.ceil(Math.max(1, extentOf(values).max))).length}`) + 1;
  const spss = declared?.spss && {
    type: declared.spss.print.type,
    width: String(first + serials.length).length,
    decimals: 0,
  };
  return {
    type: 'number',
    name,
    values: Float64Array.from(serials, (serial) => (first < 1e15 ? first + serial : -1 - serial)),
    format: {},
    declared: { ...(spss && { spss: { print: spss, write: spss } }), parquet: declared?.parquet },
  };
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
  return { type: 'text', name: old.name, codes, labels };
}
