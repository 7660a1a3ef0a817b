import type { Progress } from '../../base/progress.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import type { NumericColumn } from '../../table/table.ts';
import { takeColumn } from '../../table/take.ts';
import { withoutCells } from '../field-columns.ts';
import { takeAll } from '../field.ts';
import type { Setting } from '../noise.ts';
import type { PlainColumn } from './expand.ts';

/** The first so many of a random order. Nobody knows who they are. */
export function secretSample(unitCount: number, { parameters, random }: Setting): Int32Array {
  const size = Math.round(parameters.sampleShare * unitCount);
  return random.permutation(unitCount).subarray(0, Math.max(MIN_SHARED, size));
}

/** The plain columns in the given rows. Gathering is slow in a long table, so threads share it. */
export function takePlainColumns(
  columns: readonly PlainColumn[],
  rows: Int32Array,
  progress: Progress,
): PlainColumn[] {
  const numbers = columns.map(({ column }) =>
    column.type === 'text' ? new Float64Array(0) : column.values,
  );
  const taken = takeAll(numbers, rows, progress);
  return columns.map(({ column, ...part }, j) => ({
    ...part,
    column:
      column.type === 'text'
        ? takeColumn(column, rows)
        : { ...(withoutCells(column) as NumericColumn), values: taken[j] },
  }));
}
