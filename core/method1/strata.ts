import { MIN_GROUP_SIZE } from '../recipe/recipe.ts';
import { allRows } from '../table/take.ts';
import type { Field } from './field.ts';
import { partition } from './values.ts';

/** The rows, split by their combination of levels in `columns`. A blank counts as a level. */
export function combinationsOf(columns: readonly Float64Array[], rowCount: number): Int32Array[] {
  const combination = new Int32Array(rowCount);
  let combinationCount = 1;
  for (const levels of columns) {
    const known = new Map<number, number>();
    for (let row = 0; row < rowCount; row++) {
      const key = (levels[row] >= 0 ? levels[row] + 1 : 0) * combinationCount + combination[row];
      if (!known.has(key)) known.set(key, known.size);
      combination[row] = known.get(key) as number;
    }
    combinationCount = known.size;
  }
  return partition(allRows(rowCount), combination, combinationCount);
}

/**
 * The sets of rows that are anonymized apart: one for each combination of the group-by columns.
 * Combinations too small for that go together, with the smallest of the others if need be.
 */
export function strataOf(fields: readonly Field[], rowCount: number): Int32Array[] {
  const grouping = fields.filter((field) => field.kind === 'category' && field.groupsRows);
  const combinations = combinationsOf(
    grouping.map((field) => field.values),
    rowCount,
  ).sort((a, b) => b.length - a.length);
  const large = combinations.filter((rows) => rows.length >= MIN_GROUP_SIZE);
  const rest = combinations.slice(large.length).flatMap((rows) => [...rows]);
  if (rest.length === 0) return large;
  const company = rest.length < MIN_GROUP_SIZE ? (large.pop() ?? []) : [];
  return [...large, Int32Array.from([...rest, ...company]).sort()];
}
