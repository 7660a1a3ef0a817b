import { numberColumn } from '../../table/build.ts';
import type { Table } from '../../table/table.ts';
import { takeRows } from '../../table/take.ts';
import { rowsOfUnits } from '../../table/units.ts';

const ROWS_COLUMN = '(number of rows)';

/** One row for each person or household: their first, with the number of their rows. */
export function profilesOf(table: Table): Table {
  if (!table.units) return table;
  const people = rowsOfUnits(table);
  const { columns, rowCount } = takeRows(
    table,
    Int32Array.from(people, ([first]) => first),
  );
  return {
    rowCount,
    columns: [
      ...columns,
      numberColumn(
        ROWS_COLUMN,
        people.map(({ length }) => length),
      ),
    ],
  };
}
