import { allRows } from '../table/take.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table, TextColumn } from '../table/table.ts';

/** Adds a fresh id for each column with that role, at the column's place in the source. */
export function withFreshIds(released: Table, source: Table, recipe: Recipe): Table {
  const { rowCount } = released;
  const columns = new Map(released.columns.map((column) => [column.name, column]));
  for (const { name, role } of recipe.columns) {
    if (role === 'id') columns.set(name, freshIds(name, rowCount));
  }
  return { rowCount, columns: source.columns.flatMap(({ name }) => columns.get(name) ?? []) };
}

/** Numbers the released rows. The prefix keeps anyone from taking these for the source's ids. */
function freshIds(name: string, rowCount: number): TextColumn {
  const width = String(rowCount).length;
  const labels = Array.from(
    { length: rowCount },
    (_, row) => `SA-${String(row + 1).padStart(width, '0')}`,
  );
  return { type: 'text', name, codes: allRows(rowCount), labels };
}
