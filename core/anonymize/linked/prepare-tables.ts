import type { Link } from '../../recipe/linked/links.ts';
import { NOBODY } from '../../recipe/linked/match-ids.ts';
import type { ColumnRecipe, Recipe } from '../../recipe/recipe.ts';
import { keepRows } from '../../table/rows.ts';
import type { Column, Table } from '../../table/table.ts';
import { allRows, takeCodes, takeColumn, takeRows } from '../../table/take.ts';

/** The recipe that the table of people runs by: its id is unique, and names no further rows. */
export function peopleRecipe(recipe: Recipe): Recipe {
  return { ...recipe, linked: undefined, units: { ...recipe.units, by: [] } };
}

/** The linked table with its id's columns taken from the people's, in the given people's rows. */
export function withIdsOf(
  people: readonly Column[],
  table: Table,
  ids: readonly string[],
  owners: Int32Array,
): Table {
  const columns = table.columns.map((column) => {
    const id = people[ids.indexOf(column.name)];
    return id
      ? { ...takeColumn(id, owners), name: column.name, description: column.description }
      : column;
  });
  return { ...table, columns };
}

export function ownedRows({ owners }: Link): Int32Array {
  return keepRows(allRows(owners.length), (row) => owners[row] !== NOBODY);
}

/** Leaves out the rows that are nobody's. A table that is drawn to suit its people has no groups of its own. */
export function readyToRun(link: Link, peopleIds: readonly Column[]): Link {
  const kept = ownedRows(link);
  const isWhole = kept.length === link.owners.length;
  const owners = isWhole ? link.owners : takeCodes(link.owners, kept);
  const table = withIdsOf(
    peopleIds,
    isWhole ? link.table : takeRows(link.table, kept),
    link.ids,
    owners,
  );
  const columns = link.recipe.columns.map((settings): ColumnRecipe => {
    if (link.copies.has(settings.name)) return { ...settings, role: 'drop' };
    return settings.role === 'group' ? { ...settings, role: 'category' } : settings;
  });
  const units = { ...link.recipe.units, by: [...link.ids] };
  return { ...link, table, owners, recipe: { ...link.recipe, columns, units } };
}
