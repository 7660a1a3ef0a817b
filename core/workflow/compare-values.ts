import type { Progress } from '../base/progress.ts';
import { cellAt, wordAt } from '../table/cells.ts';
import { extentOf } from '../table/extent.ts';
import type { Column, Table } from '../table/table.ts';
import { count, counted, quoted } from '../wording/text.ts';

/**
 * Unrounded values may differ in their last bits between JavaScript engines. The error is one of
 * the column's scale: a value near zero is a small difference of large terms.
 */
const TOLERANCE = 1e-11;

const zoneAt = (column: Column, row: number): string | undefined =>
  column.type === 'date' && !Number.isNaN(column.values[row])
    ? column.zones?.labels[column.zones.codes[row]]
    : undefined;

function cellComparer(expected: Column, found: Column): (row: number) => boolean {
  // Across types the spelling decides, since a date's milliseconds are not that date.
  if (expected.type === 'text' || found.type === 'text' || expected.type !== found.type) {
    return (row) => String(cellAt(expected, row) ?? '') === String(cellAt(found, row) ?? '');
  }
  const { min, max } = extentOf(expected.values);
  const tolerance = expected.type === 'date' ? 0 : TOLERANCE * Math.max(-min, max);
  return (row) => {
    const [x, y] = [expected.values[row], found.values[row]];
    if (Number.isNaN(x) && Number.isNaN(y)) return wordAt(expected, row) === wordAt(found, row);
    return Math.abs(x - y) <= tolerance;
  };
}

const shapeOf = (table: Table): string =>
  `${counted(table.rowCount, 'row')} and ${counted(table.columns.length, 'column')}`;

/** How `found` departs from `expected`, as a clause that quotes no value; null where it does not. */
export function differenceBetween(
  expected: Table,
  found: Table,
  progress: Progress,
): string | null {
  if (shapeOf(expected) !== shapeOf(found)) {
    return `the file has ${shapeOf(found)}, where the run gives ${shapeOf(expected)}`;
  }
  const renamed = expected.columns.findIndex(({ name }, i) => name !== found.columns[i].name);
  if (renamed >= 0)
    return `column ${renamed + 1} should be ${quoted(expected.columns[renamed].name)}`;
  let differing = 0;
  let example = '';
  expected.columns.forEach((column, i) => {
    progress(i / expected.columns.length);
    const isSame = cellComparer(column, found.columns[i]);
    for (let row = 0; row < expected.rowCount; row++) {
      if (isSame(row) && zoneAt(column, row) === zoneAt(found.columns[i], row)) continue;
      differing++;
      example ||= `row ${count(row + 2)} of ${quoted(column.name)}`;
    }
  });
  if (differing === 0) return null;
  return differing === 1
    ? `1 cell differs, in ${example}`
    : `${count(differing)} cells differ, such as ${example}`;
}
