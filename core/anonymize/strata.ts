import { sumOf } from '../stats/moments.ts';
import { partition } from '../table/rows.ts';
import { allRows } from '../table/take.ts';
import { isGroupBy, type Field } from './field.ts';

/** Each combination of the group-by columns is a stratum, but for these, which form one together. */
export interface Strata {
  readonly merged: readonly string[];
}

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

function namedCombinations(
  groupBy: readonly Field[],
  rowCount: number,
): { name: string; rows: Int32Array }[] {
  const columns = groupBy.map(({ values }) => values);
  return combinationsOf(columns, rowCount)
    .map((rows) => ({ name: columns.map((levels) => levels[rows[0]]).join(), rows }))
    .sort((a, b) => b.rows.length - a.rows.length || (a.name < b.name ? -1 : 1));
}

/** Combinations too small to stand alone go together, with the smallest of the others if need be. */
export function planStrata(groupBy: readonly Field[], rowCount: number, least: number): Strata {
  const combinations = namedCombinations(groupBy, rowCount);
  const small = combinations.filter(({ rows }) => rows.length < least);
  const needsCompany = small.length > 0 && sumOf(small.map(({ rows }) => rows.length)) < least;
  const alone = Math.max(0, combinations.length - small.length - +needsCompany);
  return { merged: combinations.slice(alone).map(({ name }) => name) };
}

/** The sets of rows that are anonymized apart, however few of the source's rows these are. */
export function rowsOfStrata(
  fields: readonly Field[],
  { merged }: Strata,
  rowCount: number,
): Int32Array[] {
  const combinations = namedCombinations(fields.filter(isGroupBy), rowCount);
  const alone = combinations.filter(({ name }) => !merged.includes(name)).map(({ rows }) => rows);
  const rest = combinations.flatMap(({ name, rows }) => (merged.includes(name) ? [...rows] : []));
  return rest.length > 0 ? [...alone, Int32Array.from(rest).sort()] : alone;
}
