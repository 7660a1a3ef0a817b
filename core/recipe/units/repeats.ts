import { isBlank } from '../../table/cells.ts';
import { exactWordsOf, scramble } from '../../table/hash.ts';
import type { Column, NumericColumn } from '../../table/table.ts';
import { factsOf } from '../detect/facts.ts';
import { cellsIn } from './grouping.ts';

/** A row that repeats a key. */
export interface Repeat {
  readonly later: number;
  /** The last row before it with the same key. */
  readonly earlier: number;
  /**
   * The nearest row above that one with another key, as the control. It is a neighbour, so that
   * what rows share only because the table is sorted counts for nothing.
   */
  readonly stranger: number;
}

export interface Repeats {
  readonly pairs: readonly Repeat[];
  /** The share of the rows looked at that repeat an earlier one. */
  readonly share: number;
}

/** A column is constant in a unit if it changes under this share as often as chance would have it. */
export const CONSTANT = 0.05;

const ROWS_LOOKED_AT = 8000;
const FEWEST_KEYS_LOOKED_AT = 50;
const FEWEST_STRANGERS = 8;
/** So many changes by chance are enough to see that a column is far from constant. */
const ENOUGH_CHANGES = 200;
/** Something that chance would give this often, and that does not happen, is no accident. */
const FEWEST_EXPECTED = 12;
const MOST_SLIPS = 0.05;

/** In a long table it follows a random part of the keys, since a part of the rows would have few repeats. */
export function repeatsOf(key: readonly Column[], rowCount: number): Repeats {
  const mostKeys = key.reduce((product, column) => product * factsOf(column).distinct, 1);
  const thinning = Math.min(rowCount / ROWS_LOOKED_AT, mostKeys / FEWEST_KEYS_LOOKED_AT);
  const stride = 2 ** Math.max(0, Math.ceil(Math.log2(thinning)));
  const hashes = keyHashes(key);
  const last = new Map<number, Omit<Repeat, 'later'>>();
  const pairs: Repeat[] = [];
  let seen = 0;
  let stranger = rowCount - 1;
  for (
    let row = 0;
    (row = nextFollowed(hashes, stride, row)) < rowCount && seen < 4 * ROWS_LOOKED_AT;
    row++
  ) {
    const hash = hashes[row];
    if (row > 0 && hash !== hashes[row - 1]) stranger = row - 1;
    if (isBlank(key[0], row)) continue;
    const before = last.get(hash);
    if (before) pairs.push({ later: row, earlier: before.earlier, stranger: before.stranger });
    last.set(hash, { earlier: row, stranger });
    seen++;
  }
  return { pairs, share: pairs.length / seen || 0 };
}

function keyHashes(key: readonly Column[]): Int32Array {
  let hashes: Int32Array | undefined;
  for (const words of key.map(exactWordsOf)) {
    for (let row = 0, end = words.length; row < end; row++)
      words[row] = scramble(((hashes ? hashes[row] : 0) + words[row] + 1) | 0);
    hashes = words;
  }
  return hashes as Int32Array;
}

function nextFollowed(hashes: Int32Array, stride: number, from: number): number {
  const { length } = hashes;
  while (from < length && (hashes[from] & (stride - 1)) !== 0) from++;
  return from;
}

/** The share of the repeats that directly follow the row that they repeat. */
export function adjacentShare(pairs: readonly Repeat[]): number {
  return countOf(pairs, ({ earlier, later }) => later === earlier + 1) / pairs.length;
}

/** How often the column changes between repeats, against how often it does between strangers; NaN without evidence. */
export function changeRatio(column: Column, pairs: readonly Repeat[]): number {
  const cells = cellsIn(column);
  let changes = 0;
  let byChance = 0;
  const unlike = new Set<number>();
  for (const { earlier, later, stranger } of pairs) {
    if (isBlank(column, later) || isBlank(column, earlier) || isBlank(column, stranger)) continue;
    if (cells[later] !== cells[earlier]) changes++;
    if (cells[later] === cells[stranger]) continue;
    byChance++;
    if (unlike.size < FEWEST_STRANGERS) unlike.add(stranger);
    if (byChance >= ENOUGH_CHANGES && changes > 0.7 * byChance) return changes / byChance;
  }
  return unlike.size >= FEWEST_STRANGERS ? changes / byChance : NaN;
}

/** As a year, an event or a line number does: it never comes twice, though it has few values. */
export function neverRepeats(column: Column, pairs: readonly Repeat[]): boolean {
  const { distinct } = factsOf(column);
  const cells = cellsIn(column);
  const mostEqual = (MOST_SLIPS * pairs.length) / distinct;
  let filled = 0;
  let equal = 0;
  if (pairs.length / distinct < FEWEST_EXPECTED) return false;
  for (const { earlier, later } of pairs) {
    if (isBlank(column, earlier) || isBlank(column, later)) continue;
    filled++;
    if (cells[earlier] === cells[later] && ++equal > mostEqual) return false;
  }
  return isRuledOut(equal, filled / distinct);
}

/** As the date of a visit does: it rises from repeat to repeat, though not down the whole table. */
export function risesWithin({ values }: NumericColumn, pairs: readonly Repeat[]): boolean {
  const stalls = countOf(pairs, ({ earlier, later }) => values[later] <= values[earlier]);
  const byChance = countOf(pairs, ({ stranger, later }) => values[later] <= values[stranger]);
  return isRuledOut(stalls, byChance);
}

/** As a form that is filled in at the first visit alone. */
export function isFilledOnce(column: Column, pairs: readonly Repeat[]): boolean {
  const filledShare = factsOf(column).filled / cellsIn(column).length;
  const twice = countOf(
    pairs,
    ({ earlier, later }) => !isBlank(column, earlier) && !isBlank(column, later),
  );
  return isRuledOut(twice, pairs.length * filledShare * filledShare);
}

function isRuledOut(observed: number, expected: number): boolean {
  return expected >= FEWEST_EXPECTED && observed <= MOST_SLIPS * expected;
}

function countOf(pairs: readonly Repeat[], holds: (pair: Repeat) => boolean): number {
  return pairs.reduce((count, pair) => count + +holds(pair), 0);
}
