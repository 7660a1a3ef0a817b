import { countBlanks, isBlank } from '../../table/cells.ts';
import { BLANK_CODE, type Column, type Table } from '../../table/table.ts';
import { allRows, takeColumn } from '../../table/take.ts';
import type { UnitRows } from '../../table/units.ts';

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

/** Numbers the combinations of the columns in the order of their first rows. */
function grouped(key: readonly Column[]): { units: Int32Array; count: number } {
  const units = new Int32Array(cellsIn(key[0]).length);
  let count = 1;
  for (const column of key) {
    const [codes, before] = [codesOf(column), count];
    const known = new Map<number, number>();
    count = 0;
    for (let row = 0, pairAbove = NaN; row < units.length; row++) {
      const pair = codes[row] * before + units[row];
      const isAlone = isBlank(column, row) && key.every((other) => isBlank(other, row));
      // A unit's rows mostly lie together, which saves looking most of them up.
      const unit = isAlone ? undefined : pair === pairAbove ? units[row - 1] : known.get(pair);
      if (unit === undefined) known.set(pair, count);
      units[row] = unit ?? count++;
      pairAbove = pair;
    }
  }
  return { units, count };
}

/** A number for each distinct cell. A word among numbers, such as a temporary id, is no blank. */
function codesOf(column: Column): Int32Array {
  if (column.type === 'text') return column.codes;
  const { values, words } = column;
  const [codes, known] = [new Int32Array(values.length), new Map<number, number>()];
  for (let row = 0; row < values.length; row++) {
    const code = values[row] === values[row - 1] ? codes[row - 1] : known.get(values[row]);
    codes[row] = code ?? known.size;
    if (code === undefined) known.set(values[row], codes[row]);
  }
  for (let row = 0; words && row < codes.length; row++)
    if (words.codes[row] !== BLANK_CODE) codes[row] = known.size + words.codes[row];
  return codes;
}

/** Whether a column belongs to the person or household, and not to the row. */
export function isConstantWithin(column: Column, { rows, starts, count }: UnitRows): boolean {
  const cells = cellsIn(column);
  const mostChanges = MOST_SLIPS * (rows.length - count);
  let changes = 0;
  let byChance = 0;
  for (let unit = 0; unit < count && changes <= mostChanges; unit++) {
    const stranger = cells[rows[starts[(unit + (count >> 1)) % count]]];
    for (let at = starts[unit] + 1; at < starts[unit + 1]; at++) {
      changes += +!Object.is(cells[rows[at]], cells[rows[at - 1]]);
      byChance += +!Object.is(cells[rows[at]], stranger);
    }
  }
  return changes <= MOST_SLIPS * byChance;
}
