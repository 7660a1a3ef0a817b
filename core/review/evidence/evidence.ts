import type { Grouping } from '../../anonymize/release.ts';
import { deriveKey, type Key } from '../../base/key.ts';
import type { Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { sampleTable } from '../../distance/sample.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Table } from '../../table/table.ts';
import { takeRows } from '../../table/take.ts';
import { count } from '../../wording/text.ts';
import type { Skipped } from '../check.ts';
import type { ReviewOptions } from '../finding.ts';
import type { Pair } from '../measures/columns.ts';
import { findEqualRows, type EqualRows } from '../measures/equal-rows.ts';
import type { SetAside } from './align.ts';
import { resolveOptions } from './options.ts';
import type { Trial } from './trial.ts';

const SAMPLE_ROWS = 20_000;

/** How a release of ours was made. */
export interface Making {
  readonly source: Table;
  readonly recipe: Recipe;
  readonly grouping: Grouping;
}

interface Subject extends Pair {
  readonly trial: Trial | Skipped;
  /** Present for a release of ours. */
  readonly making?: Making;
  /** Present for another tool's release. */
  readonly setAside?: SetAside;
}

/** What the checks share, worked out once. */
export interface Evidence extends Subject {
  readonly equalRows: EqualRows;
  /** The original with each repeated record once, so that a twin does not pass for a crowd. */
  readonly people: Table;
  /** Random rows of a long table, with the sentence that says so; all rows of a short one. */
  readonly sample: Pair & { readonly note?: string };
  readonly options: ReviewOptions;
}

export function gatherEvidence(
  subject: Subject,
  chosen: ReviewOptions,
  key: Key,
  progress: Progress,
): Evidence {
  const { original, release } = subject;
  const equalRows = findEqualRows(subject, progress);
  const random = new RandomStream(deriveKey(key, 'sample'));
  const isLong = Math.max(original.rowCount, release.rowCount) > SAMPLE_ROWS;
  const sample = {
    original: sampleTable(original, SAMPLE_ROWS, random),
    release: sampleTable(release, SAMPLE_ROWS, random),
    note: isLong
      ? `Measured on at most ${count(SAMPLE_ROWS)} random rows of each table.`
      : undefined,
  };
  const people = equalRows.withoutRepeats ? takeRows(original, equalRows.withoutRepeats) : original;
  return {
    ...subject,
    equalRows,
    people,
    sample,
    options: resolveOptions(chosen, sample.original),
  };
}
