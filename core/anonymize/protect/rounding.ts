import { decimalGrid, type Grid } from '../../table/grid.ts';
import { monthsAt } from '../../table/months.ts';
import { roundHalfUp } from '../../table/precision.ts';
import { DAY_MS, HOUR_MS, type NumericColumn } from '../../table/table.ts';
import { noisyThreshold, type Setting } from '../noise.ts';

/** Values off the grid are exceptions only in up to this share of those that are not zero. */
const MOST_OFF = 0.2;
const MOST_DECIMALS = 12;
const MOST_DIGITS = 15;
const DIGIT_ROWS = 2000;
/** Only divisors of a round number are steps, so that none spells out a rare value. */
const ROUND_NUMBER = 1e9;
const MONTH_STEPS = [12, 6, 3, 1];
const TIME_STEPS = [DAY_MS, HOUR_MS, 60_000, 1000];

/** Whether the values that are off a grid are mere exceptions among those that are not zero. */
type Fits = (isOff: (value: number) => boolean) => boolean;

/**
 * The coarsest grid that all but a few units' values lie on. Blood pressures are even and weights
 * come in steps of 25 g, and one person's extra decimal or time of day must not change that.
 */
export function commonGrid({ type, values }: NumericColumn, setting: Setting): Grid {
  const threshold = noisyThreshold(setting);
  const fitsUpTo = (end: number): Fits => {
    const mostOff = MOST_OFF * countTelling(values.subarray(0, end));
    return (isOff) => {
      const holders = new Set<number>();
      for (let row = 0, off = 0; row < end; row++) {
        if (!(isTelling(values[row]) && isOff(values[row]))) continue;
        holders.add(setting.units?.[row] ?? row);
        if (holders.size >= threshold || ++off > mostOff) return false;
      }
      return true;
    };
  };
  const [fits, hasValues] = [fitsUpTo(values.length), values.some(isTelling)];
  if (type === 'date') return dateGrid(fits, hasValues);
  if (!hasValues) return decimalGrid(0);
  return fixedPointGrid(fits) ?? significantDigitsGrid(fitsUpTo(endOfTelling(values, DIGIT_ROWS)));
}

/** Zero lies on every grid. */
const isTelling = (value: number): boolean => Math.abs(value) > 0;

function countTelling(values: Float64Array): number {
  let count = 0;
  for (let row = 0, end = values.length; row < end; row++) if (isTelling(values[row])) count++;
  return count;
}

/** The row after the first so many telling values. */
function endOfTelling(values: Float64Array, most: number): number {
  let end = 0;
  for (let count = 0; end < values.length && count < most; end++)
    if (isTelling(values[end])) count++;
  return end;
}

function dateGrid(fits: Fits, hasValues: boolean): Grid {
  const step = TIME_STEPS.find((each) => fits((time) => time % each !== 0)) ?? 1;
  const months =
    step === DAY_MS &&
    hasValues &&
    MONTH_STEPS.find((each) => fits((time) => monthsAt(time) % each !== 0));
  return { step, scale: 1, digits: 0, ...(months && { months }) };
}

/** The fewest decimals that fit, and then the largest step in the last of them. */
function fixedPointGrid(fits: Fits): Grid | undefined {
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const { scale } = decimalGrid(decimals);
    if (!fits((value) => !isWhole(value * scale))) continue;
    let step = 1;
    for (const factor of [2, 5]) {
      const isOff = (value: number): boolean => roundHalfUp(value * scale) % (step * factor) !== 0;
      while (ROUND_NUMBER % (step * factor) === 0 && fits(isOff)) step *= factor;
    }
    return { step, scale, digits: 0 };
  }
  return undefined;
}

function significantDigitsGrid(fits: Fits): Grid {
  let digits = 1;
  const isLonger = (value: number): boolean => Number(value.toPrecision(digits)) !== value;
  while (digits < MOST_DIGITS && !fits(isLonger)) digits++;
  return { step: 0, scale: 1, digits };
}

/** A formula's last-bit error, as in 0.1 + 0.2, does not count. */
function isWhole(value: number): boolean {
  return Math.abs(value - roundHalfUp(value)) <= Math.abs(value) * 1e-15;
}
