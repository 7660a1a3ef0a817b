import { COMMA, FREE_FORM, POINT, TEXT } from './kinds.ts';

const [COMMA_BYTE, MINUS, POINT_BYTE, ZERO] = Buffer.from(',-.0');
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, n) => Number(`1e${n}`));

/**
 * Reads -12, 0.5, 3,25 or 1.5e-7 into `values[row]` and returns its kind, or `TEXT` for any other
 * spelling. Codes such as 007, 12E3 and very long whole numbers count as another spelling, and
 * so does 5e-04, since its kind would claim a decimal mark that it does not show.
 */
export function readPlainNumber(
  bytes: Buffer,
  start: number,
  end: number,
  values: Float64Array,
  row: number,
): number {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let digits = 0;
  let mark = -1;
  let at = first;
  for (; at < end; at++) {
    const byte = bytes[at];
    if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
    else if (mark < 0 && (byte === POINT_BYTE || byte === COMMA_BYTE)) mark = at;
    else break;
  }
  const wholeDigits = (mark < 0 ? at : mark) - first;
  const decimals = mark < 0 ? 0 : at - mark - 1;
  if (wholeDigits === 0 || (wholeDigits > 1 && bytes[first] === ZERO)) return TEXT;
  if (mark >= 0 && decimals === 0) return TEXT;
  const kind = mark >= 0 && bytes[mark] === COMMA_BYTE ? COMMA : POINT;

  if (at === end && wholeDigits + decimals <= EXACT_DIGITS) {
    // Both operands are exact, so the quotient is correctly rounded.
    values[row] = (first > start ? -digits : digits) / POWERS_OF_TEN[decimals];
    return kind + decimals;
  }
  const hasExponent = at + 1 < end && (bytes[at] | 0x20) === 0x65;
  if (mark < 0 || (at < end && !hasExponent)) return TEXT;
  const text = bytes.toString('latin1', start, end);
  values[row] = Number(kind === COMMA ? text.replace(',', '.') : text);
  return Number.isFinite(values[row]) ? kind + FREE_FORM : TEXT;
}

const scratch = new Float64Array(1);

/** A number as a workbook's XML spells it; NaN where it is none. */
export function numberIn(bytes: Buffer, start: number, end: number): number {
  const isPlain = readPlainNumber(bytes, start, end, scratch, 0) !== TEXT;
  return isPlain ? scratch[0] : Number(bytes.toString('latin1', start, end).trim() || NaN);
}
