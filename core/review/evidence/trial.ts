import type { Plan } from '../../anonymize/plan/plan.ts';
import { synthesize } from '../../anonymize/synthesize.ts';
import { InputError } from '../../base/errors.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import type { Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { sampleRows, sampleTable } from '../../distance/sample.ts';
import type { Table } from '../../table/table.ts';
import { takeRows } from '../../table/take.ts';
import { count } from '../../wording/text.ts';
import type { Skipped } from '../check.ts';
import type { Pair } from '../measures/columns.ts';
import { sampleRegions } from '../measures/regions.ts';

const FEWEST_ROWS = 10;
const MOST_ROWS = 5000;

/** A release, rows that went into it, and as many rows like them that did not. */
export interface Trial {
  readonly inside: Table;
  readonly outside: Table;
  readonly release: Table;
  /** The share of the source's rows that the release was made from. */
  readonly share: number;
  readonly note: string;
}

/** A plan, or for a release of an older method, what stands in for one: it releases the given rows. */
export type Method = Plan | ((rows: Int32Array, progress: Progress) => Table);

/** Runs the release's plan on a random half of the source, or on part of a long one. */
export function rehearse(
  original: Table,
  method: Method,
  key: Key,
  progress: Progress,
): Trial | Skipped {
  const size = Math.min(Math.floor(original.rowCount / 2), MOST_ROWS);
  if (size < FEWEST_ROWS)
    return { skipped: 'The source has too few rows to rehearse on half of them.' };
  const random = new RandomStream(deriveKey(key, 'rehearsal'));
  const rows = random.shuffle(sampleRows(original.rowCount, 2 * size, random));
  const inside = rows.slice(0, size).sort();
  try {
    return {
      release:
        typeof method === 'function'
          ? method(inside, progress)
          : synthesize(takeRows(original, inside), method, deriveKey(key, 'rows'), progress).table,
      inside: takeRows(original, inside),
      outside: takeRows(original, rows.slice(size).sort()),
      share: size / original.rowCount,
      note: `Rehearsed with the same settings on ${count(size)} random rows, with ${count(size)} others as the control.`,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { skipped: 'These settings cannot run on half of the rows, so there was no rehearsal.' };
  }
}

export function holdoutTrial(
  { original, release, holdout }: Pair & { holdout?: Table },
  key: Key,
): Trial | Skipped {
  if (!holdout) {
    return {
      skipped:
        'This needs the recipe, or a holdout: rows from the same population that the release’s maker never saw.',
    };
  }
  const random = new RandomStream(deriveKey(key, 'holdout'));
  const [inside, released, outside] = sampleRegions(
    [original, release, holdout],
    2 * MOST_ROWS,
    random,
  );
  const size = Math.min(inside.rowCount, outside.rowCount);
  if (size < FEWEST_ROWS || released.rowCount === 0) {
    return { skipped: 'The holdout has too few rows like the original’s to serve as a control.' };
  }
  return {
    inside: sampleTable(inside, size, random),
    outside: sampleTable(outside, size, random),
    release: released,
    share: 1,
    note: `Measured on ${count(size)} rows of the original and as many of the holdout.`,
  };
}
