import type { DecimalMark } from '../reading-options.ts';

/** A number that was typed as text, read under one decimal mark. */
interface NumberReading {
  readonly value: number;
  readonly decimals: number;
  readonly thousands?: string;
}

interface SpelledNumber {
  /** Null under a mark that the spelling rules out. */
  readonly readings: Record<DecimalMark, NumberReading | null>;
  readonly prefix: string;
  /** A currency or the percent sign. */
  readonly suffix: string;
  readonly inBrackets: boolean;
}

const CURRENCY =
  '(?:[A-Z]{0,2}\\p{Sc}|EUR|USD|GBP|CHF|SEK|NOK|DKK|ISK|PLN|CZK|HUF|RON|CAD|AUD|NZD|JPY|CNY|INR|BRL|ZAR|[kK]r\\.?|Fr\\.|Rs\\.?|zł|Kč|Ft|円|元)';
const NUMBER = new RegExp(
  `^([-+(]?) ?(${CURRENCY} ?)? *([-+(]?)([.,]?\\d(?:[\\d.,'’ ]*\\d)?\\.?)(?:[eE]([-+]?\\d{1,3}))?(\\)?)( ?(?:%|${CURRENCY}))?([-)]?)$`,
  'u',
);
/** Groups of three, or India's groups of two before the last three. */
const GROUPED = /^[1-9]\d{0,2}([.,'’ ])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}$/;
const ACCOUNTING_ZERO = /^(?<currency>\p{Sc}) *-$/u;
/** 52,- is a price without cents, not a negative one. */
const NO_CENTS = /(?<=\d[.,])--?(?= ?\D{0,3}$)/;
const NEGATIVE_SIGNS = ['-', '()'];

/** Leading zeros, more digits than a number holds, or a telephone number. */
export function isCode(text: string): boolean {
  return /^(0\d+([.,]\d+)?|\d{16,}|\+\d{8,}|\d+E\d+)$/.test(text);
}

/** Full-width digits and typographic minus signs as their ordinary forms. */
export function narrowed(text: string): string {
  if (/^[ -~]*$/.test(text)) return text;
  return text.replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC')).replace(/[−–]/g, '-');
}

function readDigits(
  digits: string,
  mark: DecimalMark,
  sign: string,
  exponent: number,
): NumberReading | null {
  const at = digits.indexOf(mark);
  const whole = at < 0 ? digits : digits.slice(0, at);
  const fraction = at < 0 ? '' : digits.slice(at + 1);
  if (/\D/.test(fraction)) return null;
  const thousands = GROUPED.exec(whole)?.[1];
  if (thousands === undefined && /\D/.test(whole)) return null;
  const bare = thousands === undefined ? whole : whole.replaceAll(thousands, '');
  const value = Number(`${sign}${bare}.${fraction}e${exponent}`);
  return Number.isFinite(value) ? { value, decimals: fraction.length, thousands } : null;
}

function withZerosForDashes(text: string): string {
  return text.replace(ACCOUNTING_ZERO, '$<currency>0.00').replace(NO_CENTS, '00');
}

/** Reads $1,234.50, (12), 12-, 1 234,5 €, 25% and the like. */
export function parseNumber(text: string): SpelledNumber | null {
  const plain = narrowed(text);
  const match = NUMBER.exec(plain.includes('-') ? withZerosForDashes(plain) : plain);
  if (!match) return null;
  const [, lead, prefix = '', innerLead, digits, power = '0', innerTail, suffix = '', tail] = match;
  const signs = lead + innerLead + innerTail + tail;
  const negative = NEGATIVE_SIGNS.includes(signs);
  if (!negative && signs !== '' && signs !== '+') return null;
  // Shifting the exponent is exact where dividing by 100 is not.
  const exponent = Number(power) - (suffix.endsWith('%') ? 2 : 0);
  const point = readDigits(digits, '.', negative ? '-' : '', exponent);
  const comma = readDigits(digits, ',', negative ? '-' : '', exponent);
  if (!point && !comma) return null;
  return { readings: { '.': point, ',': comma }, prefix, suffix, inBrackets: signs === '()' };
}
