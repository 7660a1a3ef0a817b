import type { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { quantile, sortedKnown } from '../../stats/sorted.ts';
import { filledRows } from '../../table/rows.ts';
import { isMeasure, type Field } from '../field.ts';

const DONORS = 100;
const MOST_MATCHED = 24;
const PROBE_ROWS = 101;

/**
 * Nearest-neighbour hot deck: each of the cells takes, in place, the value of the most similar of
 * some random rows that have an ordinary one. Without such a row it becomes blank.
 * `exceptions` has the rows for each field.
 */
export function impute(
  fields: readonly Field[],
  exceptions: readonly (readonly number[])[],
  random: RandomStream,
): void {
  exceptions.forEach((rows, j) => rows.forEach((row) => (fields[j].values[row] = NaN)));
  const distances = fields.map(distanceIn);
  exceptions.forEach((rows, j) => {
    if (rows.length === 0) return;
    const { values } = fields[j];
    const ordinary = filledRows(values);
    const start = clamp(j - MOST_MATCHED / 2, 0, Math.max(0, fields.length - MOST_MATCHED));
    const matched = distances.slice(start, start + MOST_MATCHED);
    for (const row of ordinary.length > 0 ? rows : []) {
      let [donor, least] = [-1, Infinity];
      for (let tried = 0; tried < DONORS; tried++) {
        const other = ordinary[random.below(ordinary.length)];
        const distance = matched.reduce((sum, between) => sum + between(row, other), 0);
        if (distance < least) [donor, least] = [other, distance];
      }
      values[row] = values[donor];
    }
  });
}

/** Gower's distance from 0 to 1. Amounts far from the median count as alike in proportion. */
function distanceIn(field: Field): (row: number, other: number) => number {
  const { values } = field;
  const probe = sortedKnown(values.subarray(0, PROBE_ROWS));
  const median = quantile(probe, 0.5);
  const spread = quantile(probe, 0.8) - quantile(probe, 0.2);
  return (row, other) => {
    const [a, b] = [values[row], values[other]];
    if (Object.is(a, b)) return 0;
    const size = Math.abs(a - median) + Math.abs(b - median) + spread;
    return (isMeasure(field) && Math.abs(a - b) / size) || 1;
  };
}
