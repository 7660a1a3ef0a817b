import { clamp } from '../../stats/clamp.ts';
import { snap, spacingOf } from '../../table/grid.ts';
import { isMeasure, type Field, type Measure } from '../field.ts';
import { calculatorOf, type Computed } from './kinds.ts';

/**
 * A measure that is better modelled as its distance from something else. A stay of three days is
 * lost in the spread of admission dates over five years, unless it is a column of its own; so is a
 * wage that mostly equals the income, and a house within its village.
 */
export interface Offset {
  readonly field: number;
  readonly base: number;
  /** For a base that is a category: each level's centre. */
  readonly centres?: Float64Array;
  /** For a base that is left out of the model: how it is worked out. */
  readonly formula?: Computed;
  /** The sign that an order between the two demands; 0 for none. */
  readonly sign: number;
}

export function baseReader(
  { base, centres, formula }: Offset,
  fields: readonly Field[],
): (row: number) => number {
  const { values } = fields[base];
  const read = formula ? calculatorOf(formula, fields) : (row: number) => values[row];
  return centres ? (row) => centres[read(row)] ?? NaN : read;
}

/** The fields, with each offset in place of its measure. */
export function withOffsets(fields: readonly Field[], offsets: readonly Offset[]): Field[] {
  const replaced = [...fields];
  for (const offset of offsets) replaced[offset.field] = offsetField(offset, fields);
  return replaced;
}

/** The offset as a field of its own. A row without a base, or out of order, borrows another's. */
function offsetField(offset: Offset, fields: readonly Field[]): Measure {
  const [later, base] = [fields[offset.field] as Measure, fields[offset.base]];
  const grid =
    isMeasure(base) && spacingOf(base.grid) < spacingOf(later.grid) ? base.grid : later.grid;
  const baseIn = baseReader(offset, fields);
  let lastUsableGap = 0;
  const values = later.values.map((value, row) => {
    if (Number.isNaN(value)) return NaN;
    const gap = snap(value - baseIn(row), grid);
    if (gap * offset.sign >= 0) lastUsableGap = gap;
    return lastUsableGap;
  });
  return { ...later, values, grid, isOffset: true, min: -Infinity, max: Infinity };
}

/** Turns a released offset back into its measure, in place. */
export function addBase(offset: Offset, fields: readonly Field[]): void {
  const { values, grid, min, max } = fields[offset.field] as Measure;
  const baseIn = baseReader(offset, fields);
  let base = min / 2 + max / 2;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(baseIn(row))) base = baseIn(row);
    values[row] = clamp(snap(base + values[row], grid), min, max);
  }
}
