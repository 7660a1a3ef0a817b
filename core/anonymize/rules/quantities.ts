import { clamp } from '../../stats/clamp.ts';
import { countBelow } from '../../stats/sorted.ts';
import { extentOf } from '../../table/extent.ts';
import { snap, spacingOf } from '../../table/grid.ts';
import { sortValues } from '../../table/sort.ts';
import { isMeasure, type Field } from '../field.ts';

/** A field that arithmetic applies to: a measure, or a category of numeric codes. */
export interface Quantity {
  readonly position: number;
  readonly field: Field;
  readonly numbers: Float64Array;
  readonly low: number;
  readonly high: number;
  readonly isComplete: boolean;
}

/** Constant and empty fields are left out: every rule would hold of them. */
export function quantitiesOf(fields: readonly Field[]): Quantity[] {
  return fields.flatMap((field, position) => {
    if (!isMeasure(field) && !field.codes) return [];
    const numbers = numbersOf(field);
    const { filled, min: low, max: high } = extentOf(numbers);
    const isComplete = filled === numbers.length;
    return low < high ? [{ position, field, numbers, low, high, isComplete }] : [];
  });
}

/** Each row's number: a measure's own values, or a category's codes as they are now. */
export function numbersOf(field: Field): Float64Array {
  if (isMeasure(field)) return field.values;
  const { values, codes } = field;
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++)
    numbers[row] = values[row] >= 0 && codes ? codes[values[row] | 0] : NaN;
  return numbers;
}

/** Reads a row's number: a measure's value, or a category's code. */
export function readerOf(field: Field): (row: number) => number {
  const { values } = field;
  if (isMeasure(field)) return (row) => values[row];
  const { codes } = field;
  return (row) => (values[row] >= 0 && codes ? codes[values[row]] : NaN);
}

/** Turns a number into what the field holds for it. A code that the field lacks gives Infinity. */
export function storerOf(field: Field): (value: number) => number {
  if (isMeasure(field)) return (value) => value;
  const levels = new Map(Array.from(field.codes ?? [], (code, level) => [code, level]));
  return (value) =>
    Number.isNaN(value) ? NaN : (levels.get(Number(value.toPrecision(12))) ?? Infinity);
}

type Rounding = (value: number) => number;

/** Sets a row as near to a number as the field allows. `Math.floor` or `Math.ceil` picks the side. */
export function writerOf(field: Field): (row: number, value: number, round: Rounding) => void {
  const { values } = field;
  if (isMeasure(field)) {
    return (row, value, round) =>
      void (values[row] = clamp(snap(value, field.grid, round), field.min, field.max));
  }
  const { sorted, order } = sortValues(field.codes ?? new Float64Array(0));
  return (row, value, round) => {
    const above = countBelow(sorted, value);
    const isRoundedUp = round === Math.ceil || sorted[above] === value;
    values[row] = order[clamp(isRoundedUp ? above : above - 1, 0, order.length - 1)];
  };
}

/** Half the step of a number's rounding, and room for the last bits. */
export function roundingOf({ field, low, high }: Quantity): number {
  if (!isMeasure(field)) return 0;
  const size = Math.max(-low, high);
  const { step, digits } = field.grid;
  return (
    (step > 0 ? spacingOf(field.grid) / 2 : size * Number(`5e-${Math.min(digits, 12)}`)) +
    size * 1e-13
  );
}
