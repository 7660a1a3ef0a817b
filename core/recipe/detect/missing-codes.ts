import { quantile } from '../../stats/sorted.ts';
import { isoDate } from '../../table/cells.ts';
import type { Column, DateColumn, NumberColumn } from '../../table/table.ts';
import { numberFacts } from './facts.ts';
import { findIdentifier } from './find-identifier.ts';
import { NEVER_ZERO, QUANTITY } from './meaning-words.ts';
import { phraseOf } from './words.ts';

/** -1 to -9, and runs such as 99, 998, -777 and 999.9. */
export const CODE_SPELLING = /^(?:-[1-9]|9|-?(?:9+[6-9]|88+|77+)(?:\.9+)?)$/;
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
  const { sorted, min, max } = numberFacts(column);
  const low = codesAtEnd(min, sorted);
  const high = codesAtEnd(max, sorted.slice().reverse());
  const range = high.ordinary - low.ordinary;
  if (!(range > 0)) return [];
  // A short code may be a real value, so it has to recur.
  const recurs = (code: number): boolean => sorted.lastIndexOf(code) - sorted.indexOf(code) >= 2;
  // Neither a scale from -3 to 3 nor a tail that thins out below zero has anything missing.
  const runsThroughZero =
    min >= -9 && sorted.includes(-1) && (high.ordinary <= -min || !recurs(min));
  const isSigned = low.ordinary < 0 || runsThroughZero;
  const isFarBelow = (code: number): boolean =>
    isSigned ? low.ordinary - code > Math.max(9, range / 2) : code < 0;
  const isFarAbove = (code: number): boolean => code - high.ordinary > Math.max(3, range / 2);
  return [...low.codes.filter(isFarBelow), ...high.codes.filter(isFarAbove).reverse()].filter(
    (code) => code <= -99 || code > 99 || recurs(code),
  );
}

/**
 * The values spelled like codes that come before the first ordinary one. A sample may miss a rare
 * code, so the walk starts from the `end` of the whole column.
 */
function codesAtEnd(end: number, inwards: Float64Array): { codes: number[]; ordinary: number } {
  const codes = new Set<number>();
  let value = end;
  for (let i = 0; CODE_SPELLING.test(String(value)); value = inwards[i++] ?? NaN) codes.add(value);
  return { codes: [...codes], ordinary: value };
}

/** Zero incomes are real. Zeros are suspect in a body measurement, or far below a tight bulk. */
function hasImpossibleZeros(column: NumberColumn): boolean {
  const { sorted, distinct } = numberFacts(column);
  if (!sorted.includes(0) || distinct < LEAST_ROWS) return false;
  const positive = sorted.subarray(sorted.lastIndexOf(0) + 1);
  const spread = quantile(positive, 0.75) - quantile(positive, 0.25);
  const phrase = phraseOf(column.name);
  if (NEVER_ZERO.test(phrase)) return quantile(positive, 0.02) > Math.max(1, spread / 10);
  return !QUANTITY.test(phrase) && spread > 0 && positive[0] > 2 * spread;
}
