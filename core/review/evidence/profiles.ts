import { numberColumn } from '../../table/build.ts';
import type { Table } from '../../table/table.ts';
import { takeRows } from '../../table/take.ts';
import { firstRowsOf, sizesOf, unitRowsOf } from '../../table/units.ts';

const ROWS_COLUMN = '(number of rows)';

/** One row for each person or household: their first, with the number of their rows. */
export function profilesOf(table: Table): Table {
  if (!table.units) return table;
  const people = unitRowsOf(table);
  const { columns, rowCount } = takeRows(table, firstRowsOf(people));
  return {
    rowCount,
    columns: [...columns, numberColumn(ROWS_COLUMN, new Float64Array(sizesOf(people)))],
  };
}
