import { partOf, type Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import { measureMembership, type Membership } from '../distance/membership.ts';
import type { Table } from '../table/table.ts';
import { takeRows } from '../table/take.ts';
import { isMeasure, type Field } from './field.ts';
import { BATCH_ROWS } from './realistic/release-realistic.ts';

const SMALLEST_SIZE = 250;
/** A group's covariances describe its members the better, the fewer rows there are to a column. */
const ROWS_PER_COLUMN = 6;
/** More groups than this add time and risk, and no realism that could be measured. */
const MOST_GROUPS = 32;
const MOST_SIZES_TRIED = 3;
const GROWTH = 1.4;

/** By how much a rehearsal may beat a coin's 0.5, and from where no larger size would mend it. */
const TOLERATED_LEAK = 0.05;
const HOPELESS_LEAK = 0.09;

const REHEARSED_ROWS = 1500;
/** Past so many columns a rehearsal is slow, so it has fewer rows and only one size is tried. */
const WIDE = 40;
const WIDE_REHEARSED_ROWS = 1000;
const MOST_REPEATS = 8;

/** Releases the given rows of the original with the given group size. */
type Rehearse = (rows: Int32Array, groupSize: number, progress: Progress) => Table;

/**
 * Raises the group size until a rehearsal, on rows set against others that were held back, shows
 * little of who went in. Infinity, for one group, where it shows much.
 */
export function chooseGroupSize(
  original: Table,
  fields: readonly Field[],
  rehearse: Rehearse,
  random: RandomStream,
  progress: Progress,
): number {
  const { rowCount } = original;
  const [wanted, tries] =
    fields.length > WIDE ? [WIDE_REHEARSED_ROWS, 1] : [REHEARSED_ROWS, MOST_SIZES_TRIED];
  const half = Math.min(rowCount >> 1, wanted);
  const repeats = Math.min(MOST_REPEATS, Math.ceil(wanted / half));
  let size = firstSize(fields, rowCount);
  for (let tried = 0; tried < tries && size <= rowCount; tried++, size = roundUp(size * GROWTH)) {
    const part = partOf(progress, 1 - 2 ** -tried, 1 - 2 ** -(tried + 1));
    const trials = Array.from({ length: repeats }, (_, repeat) => {
      const step = partOf(part, repeat / repeats, (repeat + 1) / repeats);
      const order = random.permutation(rowCount);
      const [inside, outside] = [order.subarray(0, half), order.subarray(half, 2 * half)];
      const release = rehearse(inside, size, partOf(step, 0, 0.6));
      const [members, others] = [inside, outside].map((rows) => takeRows(original, rows));
      return measureMembership(members, others, release, random, {
        progress: partOf(step, 0.6, 1),
      });
    });
    const leak = leakOf(trials);
    if (leak <= TOLERATED_LEAK) return size;
    if (leak > HOPELESS_LEAK) return Infinity;
  }
  return size <= rowCount ? size : Infinity;
}

function leakOf(trials: readonly Membership[]): number {
  const mean = (score: 'closer' | 'auc'): number =>
    trials.reduce((sum, trial) => sum + trial[score], 0) / trials.length;
  return Math.max(mean('closer'), mean('auc')) - 0.5;
}

function firstSize(fields: readonly Field[], rowCount: number): number {
  const columns = fields.reduce(
    (sum, field) => sum + (isMeasure(field) ? 1 : Math.sqrt(field.levelCount)),
    0,
  );
  const size = Math.max(
    SMALLEST_SIZE,
    ROWS_PER_COLUMN * columns,
    Math.min(rowCount, BATCH_ROWS) / MOST_GROUPS,
  );
  return roundUp(size);
}

const roundUp = (size: number): number => Math.ceil(size / 50) * 50;
