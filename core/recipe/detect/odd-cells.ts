import { quantile } from '../../stats/sorted.ts';
import { BLANK_CODE, type Column, type NumberColumn } from '../../table/table.ts';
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
    ...(distinct <= MOST_LEVELS ? [isOneUnitsOwn(column, cells, units)] : []),
    ...(column.type === 'number' ? odditiesOfNumbers(column) : []),
  ];
  const odd = [...new Set(oddities.flatMap((isOdd) => rowsOfFew(cells, isOdd, units)))];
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

type Oddity = (cell: number) => boolean;

function isOneUnitsOwn(column: Column, cells: ArrayLike<number>, units?: Int32Array): Oddity {
  const SHARED = -1;
  const holders = new Map<number, number>();
  for (let row = 0; row < cells.length; row++) {
    const holder = holders.get(cells[row]);
    if (holder === SHARED) continue;
    const unit = units?.[row] ?? row;
    holders.set(cells[row], holder === undefined || holder === unit ? unit : SHARED);
  }
  holders.delete(column.type === 'text' ? BLANK_CODE : NaN);
  const own = [...holders].flatMap(([cell, holder]) => (holder === SHARED ? [] : cell));
  return (cell) => own.includes(cell);
}

function odditiesOfNumbers(column: NumberColumn): Oddity[] {
  const { sorted, isWhole, min, max } = numberFacts(column);
  const [low, high] = [quantile(sorted, 0.05), quantile(sorted, 0.95)];
  const reach = high - low;
  const hasDecimals: Oddity = (value) => value > Math.floor(value);
  const isNegative: Oddity = (value) => value < 0;
  const isFar: Oddity = (value) => value < low - reach || value > high + reach;
  return [
    ...(isWhole ? [] : [hasDecimals]),
    ...(isNegative(min) ? [isNegative] : []),
    ...(isFar(min) || isFar(max) ? [isFar] : []),
  ];
}

/** The rows that are odd in this way, or none where enough units share the oddity. */
function rowsOfFew(cells: ArrayLike<number>, isOdd: Oddity, units?: Int32Array): number[] {
  const rows: number[] = [];
  const holders = new Set<number>();
  for (let row = 0; row < cells.length; row++) {
    if (!isOdd(cells[row])) continue;
    rows.push(row);
    if (holders.add(units?.[row] ?? row).size >= MIN_SHARED) return [];
  }
  return rows;
}
