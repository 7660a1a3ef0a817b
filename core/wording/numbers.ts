import type { Unit } from './chart.ts';
import { count } from './text.ts';

const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

function plainNumber(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e9) return value.toExponential(1);
  return threeDigits.format(value);
}

/** Rounding never turns "a few" into "none", nor "nearly all" into "all". */
function percentTo(share: number, decimals: number): string {
  const shown = Number((share * 100).toFixed(decimals));
  const step = Number(`1e-${decimals}`);
  if (shown === 0 && share > 0) return `<${step}%`;
  if (shown === 100 && share < 1) return `>${100 - step}%`;
  return `${plainNumber(shown)}%`;
}

/** For a sentence: "4.2%", "37%". */
export function percent(share: number): string {
  return percentTo(share, share < 0.1 ? 1 : 0)
    .replace('<', 'under ')
    .replace('>', 'over ');
}

/** For a sentence: three digits, and three decimals at most. */
export function decimal(value: number): string {
  return threeDigits.format(Number(value.toFixed(3)) + 0);
}

/** A measured value to about three digits, the same in every locale. */
export function formatValue(value: number, unit: Unit): string {
  if (!Number.isFinite(value)) return '–';
  if (unit === 'share') return percentTo(value, Math.abs(value) < 0.01 ? 2 : 1);
  return unit === 'count' && Number.isInteger(value) ? count(value) : plainNumber(value);
}

export function formatInterval([low, high]: readonly [number, number], unit: Unit): string {
  return `${formatValue(low, unit)} to ${formatValue(high, unit)}`;
}
