import { createHash } from 'node:crypto';
import { noProgress, type Progress } from '../base/progress.ts';
import type { Table } from './table.ts';

/** The SHA-256 of a table's names and cells. */
export function tableDigest(
  { columns, rowCount, units }: Table,
  progress: Progress = noProgress,
): string {
  const hash = createHash('sha256');
  const canonical = new Float64Array(rowCount);
  columns.forEach((column, done) => {
    progress(done / columns.length);
    hash.update(
      JSON.stringify([column.name, column.type, column.type === 'text' && column.labels]),
    );
    if (column.type === 'text') return void hash.update(column.codes);
    // NaN and zero each have several bit patterns.
    const { values } = column;
    for (let row = 0; row < rowCount; row++)
      canonical[row] = Number.isNaN(values[row]) ? Infinity : values[row] + 0;
    hash.update(canonical);
    if (column.words) hash.update(JSON.stringify(column.words.labels)).update(column.words.codes);
    if (column.type === 'date' && column.zones) {
      hash.update(JSON.stringify(column.zones.labels)).update(column.zones.codes);
    }
  });
  return hash.update(units ?? '').digest('hex');
}
