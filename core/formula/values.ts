import { exp, log } from '../base/elementary.ts';
import type { Value } from './expression.ts';

/** Excel keeps 15 digits, so that 0.1 + 0.2 equals 0.3, and 1.005 rounds up. */
const LAST_DIGIT = 1e-15;
const NUMERAL = /^-?\d+(\.\d+)?$/;
const TRUTHS: Partial<Record<string, number>> = { FALSE: 0, TRUE: 1 };
const LARGEST_EXACT_POWER = 64;

/** A label that spells a number or a truth counts as that. Any other is blank, as is an error. */
export function numberOf(value: Value): number {
  if (typeof value === 'number') return Number.isFinite(value) ? value : NaN;
  return NUMERAL.test(value) ? Number(value) : Number(TRUTHS[value.toUpperCase()]);
}

export const isBlank = (value: Value): boolean => value === '' || Number.isNaN(value);

/** What Excel would show as an error is blank. Adding zero turns -0 into 0. */
export const finite = (value: number): number => (Number.isFinite(value) ? value + 0 : NaN);

/** Below, at or above zero as `a` is to `b`; NaN where they have no order. Case does not count. */
export function compare(a: Value, b: Value): number {
  if (typeof a === 'string' && typeof b === 'string') {
    if (a === b) return 0;
    const [first, second] = [a.toLowerCase(), b.toLowerCase()];
    return first < second ? -1 : Number(first > second);
  }
  const [first, second] = [numberOf(a), numberOf(b)];
  return Math.abs(first - second) <= LAST_DIGIT * Math.abs(first) ? 0 : first - second;
}

export const areEqual = (a: Value, b: Value): boolean =>
  compare(a, b) === 0 || (isBlank(a) && isBlank(b));

/** By multiplying where it can, since `**` differs in its last bit between engines. */
export function power(base: number, exponent: number): number {
  if (Number.isNaN(base + exponent)) return NaN;
  if (exponent === 0.5) return Math.sqrt(base);
  const isWhole = Number.isInteger(exponent);
  if (isWhole && Math.abs(exponent) <= LARGEST_EXACT_POWER) {
    let result = 1;
    for (let i = Math.abs(exponent); i > 0; i--) result *= base;
    return exponent < 0 ? 1 / result : result;
  }
  const sign = isWhole && base < 0 && exponent % 2 !== 0 ? -1 : 1;
  return sign * exp(exponent * log(isWhole ? Math.abs(base) : base));
}

/** A rounding of a size, made to keep the sign and to take a number of decimals. */
function rounding(round: (size: number) => number): (value: number, decimals: number) => number {
  return (value, decimals) => {
    const scale = power(10, Math.abs(Math.trunc(decimals)));
    const size = decimals < 0 ? Math.abs(value) / scale : Math.abs(value) * scale;
    if (size * LAST_DIGIT >= 0.1) return value;
    return Math.sign(value) * (decimals < 0 ? round(size) * scale : round(size) / scale);
  };
}

/** Halves go away from zero. */
export const round = rounding((size) => Math.floor(size * (1 + LAST_DIGIT) + 0.5));
export const roundDown = rounding((size) => Math.floor(size * (1 + LAST_DIGIT)));
export const roundUp = rounding((size) => Math.ceil(size * (1 - LAST_DIGIT)));
