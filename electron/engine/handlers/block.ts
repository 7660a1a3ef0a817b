import { rowsOf } from '../../../core/table/cells.ts';
import type { Table } from '../../../core/table/table.ts';
import type { EngineRequest } from '../../protocol/methods.ts';
import type { Block } from '../../protocol/views.ts';

export function blockOf(
  table: Table,
  { rows, columns }: Pick<EngineRequest<'sourceCells'>, 'rows' | 'columns'>,
  numberOfRow: (row: number) => number,
): Block {
  const shown = table.columns.slice(columns.start, columns.start + columns.count);
  const cells = rowsOf({ rowCount: table.rowCount, columns: shown }, rows.start, rows.count);
  return { cells, rowNumbers: cells.map((_, i) => numberOfRow(rows.start + i)) };
}
