import type { Notation } from './mixed-radix.ts';
import { positionalCodec } from './positional.ts';

export const YEAR_MONTHS: readonly Notation[] = [
  { pattern: /^([12]\d{3})[-/.M年] ?(1[0-2]|0?[1-9])月?$/i, placeValues: [12, 1], origins: [0, 1] },
  { pattern: /^(1[0-2]|0?[1-9])[-/.]([12]\d{3})$/, placeValues: [1, 12], origins: [1, 0] },
  { pattern: /^([12]\d{3})[-/ ]?[QKT]([1-4])$/i, placeValues: [4, 1], origins: [0, 1] },
  { pattern: /^[QKT]([1-4])[-/ ]([12]\d{3})$/i, placeValues: [1, 4], origins: [1, 0] },
];

export const yearMonth = positionalCodec(
  'Months or quarters, which are anonymized as points in time and written as they were.',
  YEAR_MONTHS,
);
