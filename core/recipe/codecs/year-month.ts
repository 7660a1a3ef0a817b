import { positionalCodec, type Notation } from './positional.ts';

export const YEAR_MONTHS: readonly Notation[] = [
  { pattern: /^([12]\d{3})[-/.M年] ?(1[0-2]|0?[1-9])月?$/i, worths: [12, 1], firsts: [0, 1] },
  { pattern: /^(1[0-2]|0?[1-9])[-/.]([12]\d{3})$/, worths: [1, 12], firsts: [1, 0] },
  { pattern: /^([12]\d{3})[-/ ]?[QKT]([1-4])$/i, worths: [4, 1], firsts: [0, 1] },
  { pattern: /^[QKT]([1-4])[-/ ]([12]\d{3})$/i, worths: [1, 4], firsts: [1, 0] },
];

export const yearMonth = positionalCodec(
  'Months or quarters, which are anonymized as points in time and written as they were.',
  YEAR_MONTHS,
);
