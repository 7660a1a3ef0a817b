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

/** The secret sample of a study, which all its tables share. */
export interface SharedSample {
  /** For each row, 1 where its person is in the sample. */
  readonly isSampled: Uint8Array;
  /** How many units this table's release has. */
  readonly unitCount: number;
}

export function sampleMask(unitCount: number, setting: Setting): Uint8Array {
  const isSampled = new Uint8Array(unitCount);
  for (const unit of secretSample(unitCount, setting)) isSampled[unit] = 1;
  return isSampled;
}

/** A table's units that are in the shared sample, in random order. Without `firstRows`, each row is one. */
export function sampledUnits(
  { isSampled }: SharedSample,
  firstRows: Int32Array | undefined,
  { random }: Setting,
): Int32Array {
  const order = random.permutation(firstRows?.length ?? isSampled.length);
  return order.filter((unit) => isSampled[firstRows ? firstRows[unit] : unit] === 1);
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
