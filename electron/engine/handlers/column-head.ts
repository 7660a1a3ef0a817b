import { lengthOf } from '../../../core/recipe/codecs/codec.ts';
import { quantile } from '../../../core/stats/sorted.ts';
import { cellAt } from '../../../core/table/cells.ts';
import { spreadRows } from '../../../core/table/rows.ts';
import type { Column } from '../../../core/table/table.ts';
import type { ColumnHead } from '../../protocol/views.ts';

const CELLS_MEASURED = 200;
/** The grid shortens a longer fraction. */
const LONGEST_NUMBER = 11;

export function headOf(column: Column): ColumnHead {
  const { name, type, description } = column;
  const lengths = Float64Array.from(spreadRows(lengthOf(column), CELLS_MEASURED), (row) => {
    const cell = cellAt(column, row) ?? '';
    const { length } = String(cell);
    return typeof cell === 'number' && !Number.isInteger(cell)
      ? Math.min(length, LONGEST_NUMBER)
      : length;
  });
  return { name, type, description, letters: quantile(lengths.sort(), 0.98) };
}
