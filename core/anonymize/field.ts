import type { Notice } from '../base/notice.ts';
import type { Progress } from '../base/progress.ts';
import type { Grid } from '../table/grid.ts';
import type { Column } from '../table/table.ts';
import { takeValues } from '../table/take.ts';
import { sharedValues } from '../threads/shared-memory.ts';
import type { Task } from '../threads/task.ts';
import { runParts } from '../threads/threads.ts';

interface Cells {
  readonly name: string;
  /** NaN is a blank. */
  readonly values: Float64Array;
  /** The column that it is written as, without its cells. */
  readonly template: Column;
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
  /** It has too few values to hide them among one another, and is released empty. */
  readonly isWithheld: boolean;
  readonly isWeight: boolean;
}

/** Its values are levels: positions in `meanings`. */
export interface Category extends Cells {
  readonly kind: 'category';
  /** What each level stands for: a label, or a number or date used as a code. */
  readonly meanings: readonly (string | number)[];
  readonly groupsRows: boolean;
  /** Each level's number, where the labels are numeric codes; NaN for the pooled level. */
  readonly codes: Float64Array | null;
  /** The level that stands for the rare labels together, if they have one. */
  readonly pooledLevel: number | null;
  /** Whether labels too few even to pool were made blank. */
  readonly hasWithheld: boolean;
}

/** A column to be anonymized, whatever its type, as plain numbers. */
export type Field = Measure | Category;

/** New rows, before the rules are enforced. */
export interface Drawn {
  readonly fields: Field[];
  /** Where a person or household has several rows: each row's, rising from 0. */
  readonly units?: Int32Array;
  readonly groupSizes: readonly number[];
  readonly notices?: readonly Notice[];
}

export const isMeasure = (field: Field): field is Measure => field.kind !== 'category';

export const isGroupBy = (field: Field): boolean => !isMeasure(field) && field.groupsRows;

/** Gathering rows from all over a long column is slow, so each column is a part. */
export const shuffling: Task<{ columns: readonly Float64Array[]; rows: Int32Array }, Float64Array> =
  {
    name: 'shuffling',
    prepare:
      ({ columns, rows }) =>
      (j) =>
        takeValues(columns[j], rows, sharedValues(rows.length)),
  };

export function takeFields(
  fields: readonly Field[],
  rows: Int32Array,
  progress?: Progress,
): Field[] {
  const columns = fields.map(({ values }) => values);
  const workload = { parts: fields.length, cells: fields.length * rows.length };
  const taken = runParts(shuffling, { columns, rows }, workload, progress);
  return fields.map((field, j) => ({ ...field, values: taken[j] }));
}
