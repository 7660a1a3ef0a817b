import type { Grid } from './grid.ts';
import { DAY_MS, type DateColumn, type NumericColumn } from './table.ts';

/**
 * The column with a format that fits values on this grid, and that no longer tells of a cell off it.
 * The format code and the padding stay, since the readers take them from what most cells show: a
 * source that writes 08:15:00 throughout keeps its seconds, and one time among dates adds no clock.
 */
export function layoutAt(column: NumericColumn, grid: Grid): NumericColumn {
  if (column.type === 'date') {
    return { ...column, format: { ...column.format, kind: kindAt(column, grid) } };
  }
  const plain = { ...column };
  delete plain.decimals;
  return plain;
}

function kindAt({ format, declared }: DateColumn, { step }: Grid): DateColumn['format']['kind'] {
  // A Parquet file's schema gives the kind, whatever its cells hold.
  if (format.kind === 'time' || declared?.parquet) return format.kind;
  return step > 0 && step % DAY_MS === 0 ? 'date' : 'datetime';
}
