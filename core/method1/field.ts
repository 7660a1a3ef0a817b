import { takeValues } from '../table/take.ts';
import type { Grid } from './grid.ts';

interface Cells {
  readonly name: string;
  /** NaN is a blank. */
  readonly values: Float64Array;
}

/** A number or a date. */
export interface Measure extends Cells {
  readonly kind: 'number' | 'date';
  readonly grid: Grid;
  /** Whether the steward chose the grid, which then applies in every mode. */
  readonly gridIsChosen: boolean;
  /** Released values stay within these, which are on the grid or infinite. */
  readonly min: number;
  readonly max: number;
}

/** Its values are levels, from 0 to `levelCount` - 1. */
export interface Category extends Cells {
  readonly kind: 'category';
  readonly levelCount: number;
  readonly groupsRows: boolean;
  /** Each level's number, where the labels are numeric codes; NaN for the pooled level. */
  readonly codes: Float64Array | null;
  /** Rows that were given the commonest level, because their own was too rare even to pool. */
  readonly absorbedRows: Int32Array;
  /** The level that stands for the rare labels together, if they have one. */
  readonly pooledLevel: number | null;
}

/** A column to be anonymized, whatever its type, as plain numbers. */
export type Field = Measure | Category;

export const isMeasure = (field: Field): field is Measure => field.kind !== 'category';

/** The values, with a blank for each row whose level is not its own. */
export function ownValues(field: Field): Float64Array {
  if (isMeasure(field) || field.absorbedRows.length === 0) return field.values;
  const values = field.values.slice();
  for (const row of field.absorbedRows) values[row] = NaN;
  return values;
}

export function takeFields(fields: readonly Field[], rows: Int32Array): Field[] {
  return fields.map((field) => ({ ...field, values: takeValues(field.values, rows) }));
}
