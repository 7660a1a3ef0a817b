import { cellAt, isBlank } from '../../table/cells.ts';
import { spreadRows } from '../../table/rows.ts';
import type { Table } from '../../table/table.ts';
import { keepsValues, type Recipe } from '../recipe.ts';
import { columnsNamed, namesakeIn } from './find-link.ts';
import { NOBODY } from './match-ids.ts';

const PROBED_ROWS = 2000;
const NEARLY_ALL = 0.95;

/** The released columns of a linked table that only repeat the person's, each with the name that it has there. */
export function findCopies(
  people: Table,
  table: Table,
  { columns }: Pick<Recipe, 'columns'>,
  owners: Int32Array,
): Map<string, string> {
  const rows = spreadRows(owners.length, PROBED_ROWS, (row) => owners[row] !== NOBODY);
  const released = columns.filter(({ role }) => keepsValues(role)).map(({ name }) => name);
  const copies = columnsNamed(table, released).flatMap((column) => {
    const personal = namesakeIn(people, column.name);
    if (!personal) return [];
    const filled = rows.filter((row) => !isBlank(column, row) || !isBlank(personal, owners[row]));
    const equal = filled.filter((row) => cellAt(column, row) === cellAt(personal, owners[row]));
    return equal.length > NEARLY_ALL * filled.length ? [[column.name, personal.name] as const] : [];
  });
  return new Map(copies);
}
