import { monthsAt, startOfMonth } from './months.ts';
import { roundHalfUp } from './precision.ts';

/**
 * The values that a column can take: multiples of `step` / `scale`, both whole numbers so that
 * rounding is exact. Where the source has no fixed decimals, `step` is 0 and `digits` counts.
 */
export interface Grid {
  readonly step: number;
  readonly scale: number;
  readonly digits: number;
  /** For dates that are the first day of a month, quarter or year: so many months apart. */
  readonly months?: number;
}

const DAYS_A_MONTH = 30;

export const UNROUNDED: Grid = { step: 0, scale: 1, digits: Infinity };

export function decimalGrid(decimals: number): Grid {
  const power = Number(`1e${Math.abs(decimals)}`);
  return decimals < 0 ? { step: power, scale: 1, digits: 0 } : { step: 1, scale: power, digits: 0 };
}

/** The grid's value nearest to `value`; with `Math.floor` or `Math.ceil`, the next on that side. */
export function snap(value: number, grid: Grid, round: (x: number) => number = Math.round): number {
  if (grid.step === 0) return round === Math.round ? toDigits(value, grid.digits) : value;
  if (grid.months && Number.isFinite(value)) {
    return startOfMonth(round(monthsAt(value) / grid.months) * grid.months);
  }
  const steps = (value * grid.scale) / grid.step;
  const nearest = roundHalfUp(steps);
  if (round === Math.round) return (nearest * grid.step) / grid.scale + 0;
  // A value that is on the grid but for its last bits must not be floored to the step below.
  const whole = Math.abs(steps - nearest) <= Math.abs(steps) * 1e-14 ? nearest : round(steps);
  return (whole * grid.step) / grid.scale + 0;
}

const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function toDigits(value: number, digits: number): number {
  if (digits === Infinity || value === 0 || Number.isNaN(value)) return value + 0;
  const scale = EXACT_POWERS[digits - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(digits));
}

/** The distance from one value of the grid to the next. */
export function spacingOf(grid: Grid): number {
  return ((grid.months ?? 0) * DAYS_A_MONTH || 1) * (grid.step / grid.scale);
}
