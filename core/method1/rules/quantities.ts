import { extentOf } from '../../table/extent.ts';
import { isMeasure, ownValues, type Field } from '../field.ts';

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
    const numbers = numbersOf(field);
    if (!numbers) return [];
    const { filled, min: low, max: high } = extentOf(numbers);
    const isComplete = filled === numbers.length;
    return low < high ? [{ position, field, numbers, low, high, isComplete }] : [];
  });
}

function numbersOf(field: Field): Float64Array | null {
  if (isMeasure(field)) return field.values;
  const { codes } = field;
  return codes && ownValues(field).map((level) => (level >= 0 ? codes[level] : NaN));
}
