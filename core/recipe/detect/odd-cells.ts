import { quantile } from '../../stats/sorted.ts';
import { rowsOutside } from '../../table/rows.ts';
import { BLANK_CODE, type Column, type NumberColumn } from '../../table/table.ts';
import { countUnits, rowsOfFew } from '../../table/units.ts';
import { MIN_SHARED } from '../recipe.ts';
import { factsOf, numberFacts } from './facts.ts';

/** Among more values than this, one that is rare is no exception. */
const MOST_LEVELS = 50;
/** Exceptions are at most this share of the filled cells. */
const MOST_ODD = 0.1;

/**
 * The column less its exceptions: a stray value or label, a decimal among whole numbers, a far
 * outlier. Roles are printed in the report, so they must not tell of one person's cell.
 */
export function withoutOddCells(column: Column, units?: Int32Array): Column {
  if (column.type === 'date') return column;
  const { distinct, filled } = factsOf(column);
  const cells = column.type === 'text' ? column.codes : column.values;
  const oddities = [
    ...(distinct <= MOST_LEVELS ? [rowsOfOneUnitsOwn(column, cells, units)] : []),
    ...(column.type === 'number' ? odditiesOfNumbers(column, units) : []),
  ];
  const isOfFew = (rows: readonly number[]): boolean =>
    countUnits(rows, units, MIN_SHARED) < MIN_SHARED;
  const odd = [...new Set(oddities.filter(isOfFew).flat())];
  if (odd.length === 0 || odd.length > MOST_ODD * filled) return column;
  if (column.type === 'text') {
    const codes = column.codes.slice();
    for (const row of odd) codes[row] = BLANK_CODE;
    return { ...column, codes };
  }
  const values = column.values.slice();
  for (const row of odd) values[row] = NaN;
  return { ...column, values };
}

function rowsOfOneUnitsOwn(column: Column, cells: ArrayLike<number>, units?: Int32Array): number[] {
  const holders = new Map<number, number>();
  const shared = new Set<number>();
  const levels = levelsToExpect(column);
  for (let row = 0; row < cells.length && shared.size < levels; row++) {
    const cell = cells[row];
    if (shared.has(cell) || (column.type === 'text' ? cell === BLANK_CODE : Number.isNaN(cell)))
      continue;
    const unit = units?.[row] ?? row;
    if ((holders.get(cell) ?? unit) === unit) holders.set(cell, unit);
    else shared.add(cell);
  }
  const own = [...holders.keys()].filter((cell) => !shared.has(cell));
  return own.length > 0 ? rowsOfFew(cells, (cell) => own.includes(cell), units, MIN_SHARED) : [];
}

/** Once so many values are seen to be shared, the rest of a long column can change no role. */
function levelsToExpect(column: Column): number {
  if (column.type === 'text') return factsOf(column).distinct;
  const { sorted, distinct, min, max } = numberFacts(column);
  return sorted[0] === min && sorted.at(-1) === max ? distinct : Infinity;
}

function odditiesOfNumbers(column: NumberColumn, units?: Int32Array): number[][] {
  const { values } = column;
  const { sorted, isWhole, min, max } = numberFacts(column);
  const [low, high] = [quantile(sorted, 0.05), quantile(sorted, 0.95)];
  const [lowFence, highFence] = [2 * low - high, 2 * high - low];
  return [
    isWhole ? [] : rowsOfFew(values, (value) => value > Math.floor(value), units, MIN_SHARED),
    min < 0 ? rowsOutside(values, 0, Infinity) : [],
    min < lowFence || max > highFence ? rowsOutside(values, lowFence, highFence) : [],
  ];
}
