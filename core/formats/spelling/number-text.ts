import type { NumberFormat } from '../../table/table.ts';

/** The digits before and after the decimal mark of `value` times 10 to the power of `shift`. */
function digitsOf(value: number, shift: number): [whole: string, fraction: string] {
  if (value === 0) return ['0', ''];
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const digits = mantissa.replace('.', '');
  const point = Number(exponent) + shift + 1;
  if (point <= 0) return ['0', '0'.repeat(-point) + digits];
  return [digits.slice(0, point).padEnd(point, '0'), digits.slice(point)];
}

export function isDecorated(format: NumberFormat): boolean {
  const { thousands, prefix, suffix, percent, negativeInBrackets } = format;
  return Boolean(thousands || prefix || suffix || percent || negativeInBrackets);
}

/** A number with its currency, thousands and so on. No digit is rounded away. */
export function decoratedText(value: number, format: NumberFormat, mark: string): string {
  const { padDecimals = 0, thousands = '', prefix = '', suffix = '', percent } = format;
  const [whole, fraction] = digitsOf(value, percent ? 2 : 0);
  const gap = thousands === mark ? (mark === '.' ? ',' : '.') : thousands;
  const decimals = fraction.padEnd(padDecimals, '0');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, gap) + (decimals && mark + decimals);
  const text = prefix + digits + (percent ? '%' : '') + suffix;
  if (value >= 0) return text;
  return format.negativeInBrackets ? `(${text})` : `-${text}`;
}
