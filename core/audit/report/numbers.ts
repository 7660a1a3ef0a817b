import { count } from '../../base/wording.ts';
import type { Unit } from '../../review/chart.ts';

const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

function plainNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e9) return value.toExponential(1);
  return threeDigits.format(value);
}

function percent(share: number): string {
  // Rounding must not turn "a few" into "none", nor "nearly all" into "all".
  if (share > 0 && share < 0.0001) return '<0.01%';
  if (share > 0.999 && share < 1) return '>99.9%';
  const decimals = Math.abs(share) < 0.01 ? 2 : 1;
  return `${plainNumber(Number((share * 100).toFixed(decimals)))}%`;
}

/** A measured value to about three digits, the same in every locale. */
export function formatValue(value: number, unit: Unit): string {
  if (!Number.isFinite(value)) return 'n/a';
  if (unit === 'share') return percent(value);
  return unit === 'count' && Number.isInteger(value) ? count(value) : plainNumber(value);
}

export function formatInterval([low, high]: readonly [number, number], unit: Unit): string {
  return `${formatValue(low, unit)} to ${formatValue(high, unit)}`;
}
