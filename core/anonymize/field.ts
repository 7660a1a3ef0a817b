import type { Progress } from '../base/progress.ts';
import { numberColumn } from '../table/build.ts';
import { decimalGrid, type Grid } from '../table/grid.ts';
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
  /** In a linked table: its released values are settled with the people, and the others suit them. */
  readonly isGiven?: true;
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
  /** What `min` and `max` were before top-coding: the recipe's bounds. */
  readonly bounds?: { readonly min: number; readonly max: number };
  readonly isWeight: boolean;
  /** Whether it stands for a measure's distance from another. */
  readonly isOffset?: true;
  /** Where the gate has put an end at a noisy rank: the values tied there are no real spike. */
  readonly censored?: { readonly below: boolean; readonly above: boolean };
  /** The values that were raised to the top code to keep the total, and what that adds to each row on average. */
  readonly raised?: { readonly count: number; readonly mean: number };
  /** In paper and moments mode: how many values swamped the others, and were capped. */
  readonly cappedCount?: number;
  /** Where it has few values: those that are common, from the lowest up. */
  readonly commonValues?: readonly number[];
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
}

/** A column to be anonymized, whatever its type, as plain numbers. */
export type Field = Measure | Category;

export const isMeasure = (field: Field): field is Measure => field.kind !== 'category';

export const isGroupBy = (field: Field): boolean => !isMeasure(field) && field.groupsRows;

/** Gathering rows from all over a long column is slow, so each column is a part. */
export const gathering: Task<{ columns: readonly Float64Array[]; rows: Int32Array }, Float64Array> =
  {
    name: 'gathering',
    prepare:
      ({ columns, rows }) =>
      (j) =>
        columns[j].length > 0
          ? takeValues(columns[j], rows, sharedValues(rows.length))
          : columns[j],
  };

export function takeAll(
  columns: readonly Float64Array[],
  rows: Int32Array,
  progress?: Progress,
): Float64Array[] {
  const workload = { parts: columns.length, cells: columns.length * rows.length };
  return runParts(gathering, { columns, rows }, workload, progress);
}

export function takeFields(
  fields: readonly Field[],
  rows: Int32Array,
  progress?: Progress,
): Field[] {
  const taken = takeAll(
    fields.map(({ values }) => values),
    rows,
    progress,
  );
  return fields.map((field, j) => ({ ...field, values: taken[j] }));
}

/** A whole number that is no column of the source. */
export function countField(name: string, values: Float64Array): Measure {
  return {
    kind: 'number',
    name,
    values,
    template: numberColumn(name, []),
    grid: decimalGrid(0),
    gridIsChosen: false,
    min: -Infinity,
    max: Infinity,
    isWeight: false,
  };
}
