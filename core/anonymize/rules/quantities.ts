import { isMeasure, ownValues, type Field } from '../field.ts';
import { countFilled, rangeOf, type Range } from '../values.ts';

/** A field that arithmetic applies to: a measure, or a category of numeric codes. */
export interface Quantity extends Range {
  readonly position: number;
  readonly field: Field;
  readonly numbers: Float64Array;
  readonly isComplete: boolean;
}

/** Constant and empty fields are left out: every rule would hold of them. */
export function quantitiesOf(fields: readonly Field[]): Quantity[] {
  return fields.flatMap((field, position) => {
    const numbers = numbersOf(field);
    if (!numbers) return [];
    const range = rangeOf(numbers);
    const isComplete = countFilled(numbers) === numbers.length;
    return range.low < range.high ? [{ position, field, numbers, isComplete, ...range }] : [];
  });
}

function numbersOf(field: Field): Float64Array | null {
  if (isMeasure(field)) return field.values;
  const { codes } = field;
  return codes && ownValues(field).map((level) => (level >= 0 ? codes[level] : NaN));
}
