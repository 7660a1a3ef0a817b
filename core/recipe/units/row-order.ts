import { extentOf } from '../../table/extent.ts';
import type { NumericColumn } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { lagPairsOf, type LagPairs, type UnitRows } from '../../table/units.ts';
import { phraseOfColumn } from '../detect/words.ts';
import { BIRTH, TIME } from './unit-words.ts';

const NEARLY_ALL = 0.98;
const QUANTITY_OF_TIME = /\b(?:days|weeks|months|years|times|visits)\b/;

/** How well a column can order a unit's rows. A rising column rises in the source's order. */
const MERIT = {
  none: 0,
  /** A visit number, or a time in no order that never comes twice. */
  namedTime: 1,
  rising: 2,
  risingTime: 3,
  date: 4,
  risingDate: 5,
};

/** The name of the column that best orders each unit's rows; null where none does. */
export function orderOf(varying: readonly NumericColumn[], people: UnitRows): string | null {
  const pairs = lagPairsOf(people);
  const merits = varying.map((column) => meritAsOrder(column, people.rows, pairs));
  const best = Math.max(MERIT.none, ...merits);
  return best > MERIT.none ? varying[merits.indexOf(best)].name : null;
}

function meritAsOrder(column: NumericColumn, rows: Int32Array, pairs: LagPairs): number {
  const { values, type } = column;
  const phrase = phraseOfColumn(column);
  const isTime = (type === 'date' && !BIRTH.test(phrase)) || TIME.test(phrase);
  const steps = pairs.later.length;
  const mostFalls = (1 - NEARLY_ALL) * steps;
  const { rises, falls, byOne } = countMoves(values, pairs, isTime ? Infinity : mostFalls);
  const isSorted = falls <= mostFalls;
  const alwaysMoves = rises + falls >= NEARLY_ALL * steps;
  const movesEnough = isTime ? rises + falls >= 0.5 * steps : isSorted && alwaysMoves;
  if (!movesEnough) return MERIT.none;
  const { filled, min } = extentOf(takeValues(values, rows));
  if (filled < NEARLY_ALL * rows.length) return MERIT.none;

  if (isTime && type === 'date') return isSorted ? MERIT.risingDate : MERIT.date;
  if (!isSorted)
    return alwaysMoves && !QUANTITY_OF_TIME.test(phrase) ? MERIT.namedTime : MERIT.none;
  // A line number or a visit number follows the order, and says nothing of time.
  const isCounter = byOne >= NEARLY_ALL * steps && min <= 1;
  if (isCounter) return isTime ? MERIT.namedTime : MERIT.none;
  return isTime ? MERIT.risingTime : MERIT.rising;
}

/** It stops once the falls exceed `mostFalls`. */
function countMoves(
  values: Float64Array,
  { later, earlier }: LagPairs,
  mostFalls: number,
): Record<'rises' | 'falls' | 'byOne', number> {
  const moves = { rises: 0, falls: 0, byOne: 0 };
  for (let i = 0; i < later.length && moves.falls <= mostFalls; i++) {
    const step = values[later[i]] - values[earlier[i]];
    moves.rises += +(step > 0);
    moves.falls += +(step < 0);
    moves.byOne += +(step === 1);
  }
  return moves;
}
