import { isBlank } from '../../table/cells.ts';
import type { Column, Table } from '../../table/table.ts';

/** Up to this share of the changes that chance would give are taken for slips. */
const MOST_SLIPS = 0.02;

const cellsIn = (column: Column): Float64Array | Int32Array =>
  column.type === 'text' ? column.codes : column.values;

/** Each row's unit, where rows that agree in the columns are one; undefined where no two agree. */
export function unitsBy(table: Table, names: readonly string[]): Int32Array | undefined {
  const columns = table.columns.filter(({ name }) => names.includes(name));
  if (columns.length === 0) return undefined;
  const units = new Int32Array(table.rowCount);
  let count = 1;
  for (const column of columns) {
    const [cells, before] = [cellsIn(column), count];
    const [levels, known] = [new Map<number, number>(), new Map<number, number>()];
    count = 0;
    for (let row = 0; row < units.length; row++) {
      if (!levels.has(cells[row])) levels.set(cells[row], levels.size);
      const key = (levels.get(cells[row]) as number) * before + units[row];
      // A row without an id is nobody else's.
      const isAlone = columns.length === 1 && isBlank(column, row);
      if (isAlone || !known.has(key)) known.set(key, count++);
      units[row] = known.get(key) as number;
    }
  }
  return count < table.rowCount ? units : undefined;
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
