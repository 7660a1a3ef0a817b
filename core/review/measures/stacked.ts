import type { Column, Table } from '../../table/table.ts';
import { cellsOf } from './columns.ts';

/** The rows of two tables with the same columns and labels. */
export function stacked(first: Table, second: Table): Table {
  const columns = first.columns.map((column, j): Column => {
    const cells = [cellsOf(column), cellsOf(second.columns[j])];
    const joined =
      column.type === 'text'
        ? new Int32Array(first.rowCount + second.rowCount)
        : new Float64Array(first.rowCount + second.rowCount);
    joined.set(cells[0]);
    joined.set(cells[1], first.rowCount);
    return column.type === 'text'
      ? { ...column, codes: joined as Int32Array }
      : { ...column, values: joined as Float64Array };
  });
  return { rowCount: first.rowCount + second.rowCount, columns };
}
