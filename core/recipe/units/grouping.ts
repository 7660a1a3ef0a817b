import { countBlanks, isBlank } from '../../table/cells.ts';
import type { Column, Table } from '../../table/table.ts';
import { allRows, takeColumn } from '../../table/take.ts';

/** Up to this share of the changes that chance would give are taken for slips. */
const MOST_SLIPS = 0.02;
/** An id that is written only once may still come again, as when a client returns. */
const MOST_REWRITTEN = 0.1;

export const cellsIn = (column: Column): Float64Array | Int32Array =>
  column.type === 'text' ? column.codes : column.values;

/**
 * Each row's unit, where rows that agree in the columns are one; undefined where no two agree.
 * A row without an id is nobody else's, unless the id is written only on each unit's first row.
 */
export function unitsBy(table: Table, names: readonly string[]): Int32Array | undefined {
  const key = table.columns.filter(({ name }) => names.includes(name));
  if (key.length === 0) return undefined;
  const { units, count } = grouped(isWrittenOnce(key) ? key.map(filledDown) : key);
  return count < table.rowCount ? units : undefined;
}

/** Whether a blank stands for the id above it: there are blanks, and what is written hardly ever repeats. */
export function isWrittenOnce(key: readonly Column[]): boolean {
  const gappy = key.filter((column) => countBlanks(column) > 0);
  if (gappy.length === 0 || gappy.some((column) => isBlank(column, 0))) return false;
  const { units } = grouped(key.map(filledDown));
  const written = units.filter((_, row) => gappy.some((column) => !isBlank(column, row)));
  const repeats = written.length - new Set(written).size;
  const blanks = units.length - written.length;
  return repeats < MOST_REWRITTEN * Math.min(blanks, written.length);
}

/** The column with each blank taking the cell above it. */
export function filledDown(column: Column): Column {
  const rows = allRows(cellsIn(column).length);
  for (let row = 1; row < rows.length; row++) if (isBlank(column, row)) rows[row] = rows[row - 1];
  return takeColumn(column, rows);
}

function grouped(key: readonly Column[]): { units: Int32Array; count: number } {
  const units = new Int32Array(cellsIn(key[0]).length);
  let count = 1;
  for (const column of key) {
    const [cells, before] = [cellsIn(column), count];
    const [levels, known] = [new Map<number, number>(), new Map<number, number>()];
    count = 0;
    for (let row = 0; row < units.length; row++) {
      if (!levels.has(cells[row])) levels.set(cells[row], levels.size);
      const pair = (levels.get(cells[row]) as number) * before + units[row];
      const isAlone = isBlank(column, row) && key.every((other) => isBlank(other, row));
      if (isAlone || !known.has(pair)) known.set(pair, count++);
      units[row] = known.get(pair) as number;
    }
  }
  return { units, count };
}

/** Whether a column belongs to the person or household, and not to the row. */
export function isConstantWithin(column: Column, people: readonly Int32Array[]): boolean {
  const cells = cellsIn(column);
  let [changes, byChance] = [0, 0];
  people.forEach((rows, at) => {
    const stranger = cells[people[(at + (people.length >> 1)) % people.length][0]];
    for (let i = 1; i < rows.length; i++) {
      changes += +!Object.is(cells[rows[i]], cells[rows[i - 1]]);
      byChance += +!Object.is(cells[rows[i]], stranger);
    }
  });
  return changes <= MOST_SLIPS * byChance;
}
