import { isoDate } from '../../table/cells.ts';
import type { Column, DateColumn, NumberColumn } from '../../table/table.ts';
import { numberFacts, quantileOf } from './facts.ts';
import { findIdentifier } from './find-identifier.ts';
import { NEVER_ZERO, QUANTITY } from './meaning-words.ts';
import { phraseOf } from './words.ts';

/** -1 to -9, and runs such as 99, 998, -777 and 999.9. */
const CODE_SPELLING = /^(?:-[1-9]|9|-?(?:9+[6-9]|88+|77+)(?:\.9+)?)$/;
const PLACEHOLDER_DATES = ['1800-01-01', '1899-12-30', '1899-12-31', '1900-01-01', '9999-12-31'];
const LEAST_ROWS = 10;

/** Values that probably stand for "not known": spelled like a code, and far from the rest. */
export function suspectedCodes(column: Column): (number | string)[] {
  if (column.type === 'text' || numberFacts(column).filled < LEAST_ROWS) return [];
  if (column.type === 'date') return placeholderDates(column);
  if (findIdentifier(column)) return [];
  return [...outlyingCodes(column), ...(hasImpossibleZeros(column) ? [0] : [])];
}

function placeholderDates(column: DateColumn): string[] {
  const { min, max } = numberFacts(column);
  if (min === max) return [];
  const ends = [min, max].map((end) => isoDate(end, 'date'));
  return ends.filter((end) => PLACEHOLDER_DATES.includes(end));
}

function outlyingCodes(column: NumberColumn): number[] {
  const { levels, min, max } = numberFacts(column);
  // A sample may miss a rare code, but the ends are those of the whole column.
  const values = [...new Set([min, ...levels.keys(), max])];
  const isOrdinary = (value: number): boolean => !CODE_SPELLING.test(String(value));
  const lowest = values.find(isOrdinary);
  const highest = [...values].reverse().find(isOrdinary);
  if (lowest === undefined || highest === undefined || lowest === highest) return [];
  const range = highest - lowest;
  const isRare = (value: number): boolean => Math.abs(value) < 100 && (levels.get(value) ?? 0) < 3;
  // Neither a scale from -3 to 3 nor a tail that thins out below zero has anything missing.
  const isSigned = lowest < 0 || (min >= -9 && (highest <= -min || isRare(min)) && levels.has(-1));
  return values.filter((value) => {
    if (isRare(value) && value > -99) return false;
    if (value > highest) return value - highest > Math.max(3, range / 2);
    return value < Math.min(0, lowest) && (!isSigned || lowest - value > Math.max(9, range / 2));
  });
}

/** Zero incomes are real. Zeros are suspect in a body measurement, or far below a tight bulk. */
function hasImpossibleZeros(column: NumberColumn): boolean {
  const { sorted, levels, distinct } = numberFacts(column);
  if (!levels.has(0) || distinct < LEAST_ROWS) return false;
  const positive = sorted.filter((value) => value > 0);
  const spread = quantileOf(positive, 0.75) - quantileOf(positive, 0.25);
  const phrase = phraseOf(column.name);
  if (NEVER_ZERO.test(phrase)) return quantileOf(positive, 0.02) > Math.max(1, spread / 10);
  return !QUANTITY.test(phrase) && spread > 0 && positive[0] > 2 * spread;
}
