import type { TextColumn } from '../table/table.ts';
import { allRows } from './values.ts';

/** Numbers the released rows. The prefix keeps anyone from taking these for the source's ids. */
export function freshIds(name: string, rowCount: number): TextColumn {
  const width = String(rowCount).length;
  const labels = Array.from(
    { length: rowCount },
    (_, row) => `SA-${String(row + 1).padStart(width, '0')}`,
  );
  return { type: 'text', name, codes: allRows(rowCount), labels };
}
