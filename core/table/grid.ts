import { dateStepOf, decimalsOf } from './precision.ts';
import { spreadRows } from './rows.ts';
import type { NumericColumn } from './table.ts';

/**
 * The values that a column can take: multiples of `step` / `scale`, both whole numbers so that
 * rounding is exact. Where the source has no fixed decimals, `step` is 0 and `digits` counts.
 */
export interface Grid {
  readonly step: number;
  readonly scale: number;
  readonly digits: number;
}

export const UNROUNDED: Grid = { step: 0, scale: 1, digits: Infinity };

const MOST_DIGITS = 15;
const DIGIT_SAMPLE = 200;

export function gridOf(column: NumericColumn, chosenDecimals: number | undefined): Grid {
  const { values } = column;
  if (column.type === 'date') return { step: dateStepOf(values), scale: 1, digits: 0 };
  if (chosenDecimals !== undefined) return decimalGrid(chosenDecimals);
  const decimals = decimalsOf(values);
  if (decimals === null) return { step: 0, scale: 1, digits: digitsOf(values) };
  const { scale } = decimalGrid(decimals);
  return { step: commonStep(values, scale), scale, digits: 0 };
}

function decimalGrid(decimals: number): Grid {
  const power = Number(`1e${Math.abs(decimals)}`);
  return decimals < 0 ? { step: power, scale: 1, digits: 0 } : { step: 1, scale: power, digits: 0 };
}

/** Blood pressures are even and weights come in steps of 25 g; a release should not stand out. */
function commonStep(values: Float64Array, scale: number): number {
  // Only divisors of a round number count, so that the step never spells out a rare value.
  let step = 1e9;
  for (let i = 0; i < values.length && step > 1; i++) {
    let rest = Math.abs(Math.round(values[i] * scale)) % step;
    while (rest > 0) [step, rest] = [rest, step % rest];
  }
  return step === 1e9 ? 1 : step;
}

function digitsOf(values: Float64Array): number {
  let digits = 1;
  for (const row of spreadRows(values.length, DIGIT_SAMPLE, (at) => !Number.isNaN(values[at]))) {
    while (digits < MOST_DIGITS && Number(values[row].toPrecision(digits)) !== values[row])
      digits++;
  }
  return digits;
}

/** The grid's value nearest to `value`; with `Math.floor` or `Math.ceil`, the next on that side. */
export function snap(value: number, grid: Grid, round: (x: number) => number = Math.round): number {
  if (grid.step === 0) return round === Math.round ? toDigits(value, grid.digits) : value;
  const steps = (value * grid.scale) / grid.step;
  const nearest = Math.round(steps);
  // A value that is on the grid but for its last bits must not be floored to the step below.
  const whole = Math.abs(steps - nearest) <= Math.abs(steps) * 1e-14 ? nearest : round(steps);
  return (whole * grid.step) / grid.scale + 0;
}

const EXACT_POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function toDigits(value: number, digits: number): number {
  if (digits === Infinity) return value;
  const scale = EXACT_POWERS[digits - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(digits));
}

/** The distance from one value of the grid to the next. */
export function spacingOf(grid: Grid): number {
  return grid.step / grid.scale;
}
