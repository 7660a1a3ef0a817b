import type { Unit } from '../../core/review/chart.ts';

const whole = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const threeDigits = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

export function count(value: number): string {
  return whole.format(value);
}

export function counted(value: number, noun: string): string {
  return `${count(value)} ${noun}${value === 1 ? '' : 's'}`;
}

function rounded(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return '0';
  if (size < 1e-4 || size >= 1e9) return value.toExponential(1);
  return threeDigits.format(value);
}

/** A share that is neither none nor all never reads as 0% or 100%. */
function percent(share: number): string {
  if (share > 0 && share < 0.0001) return '<0.01%';
  if (share > 0.999 && share < 1) return '>99.9%';
  return `${rounded(Number((share * 100).toFixed(Math.abs(share) < 0.01 ? 2 : 1)))}%`;
}

/** A figure to about three digits, spelled as the report spells it. */
export function measure(value: number, unit: Unit): string {
  if (!Number.isFinite(value)) return '–';
  if (unit === 'share') return percent(value);
  return unit === 'count' && Number.isInteger(value) ? count(value) : rounded(value);
}

export function span(low: number, high: number, unit: Unit): string {
  return `${measure(low, unit)} to ${measure(high, unit)}`;
}
