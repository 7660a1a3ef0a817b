import type { Release } from '../anonymize/release.ts';
import { deriveKey, PUBLIC_KEY, type Key } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { Recipe } from '../recipe/recipe.ts';
import type { Table } from '../table/table.ts';
import { alignTables } from './evidence/align.ts';
import { gatherEvidence } from './evidence/evidence.ts';
import { holdoutTrial, rehearse, type Method } from './evidence/trial.ts';
import type { Review, ReviewOptions } from './finding.ts';
import { selectColumns } from './measures/columns.ts';
import { runChecks } from './run-checks.ts';

/** Rises whenever the same release could get another status from some check. */
export const REVIEW_VERSION = 2;

interface ReleaseToReview {
  readonly source: Table;
  readonly recipe: Recipe;
  readonly release: Pick<Release, 'table' | 'original' | 'grouping'> & { readonly plan: Method };
  readonly key: Key;
  readonly options?: ReviewOptions;
}

interface TablesToReview {
  readonly original: Table;
  readonly release: Table;
  /** Rows from the same population that the release's maker never saw. */
  readonly holdout?: Table;
  readonly options?: ReviewOptions;
}

/** Reviews a release of ours. The same key gives the same review. */
export function reviewRelease(
  { source, recipe, release, key, options = {} }: ReleaseToReview,
  progress: Progress = noProgress,
): Review {
  const reviewKey = deriveKey(key, 'review');
  const { original, grouping } = release;
  const subject = {
    original,
    release: selectColumns(
      release.table,
      original.columns.map(({ name }) => name),
    ),
    making: { source, recipe, grouping },
    trial: rehearse(
      original,
      release.plan,
      reviewKey,
      partOf(progress, 0, 0.2, 'Rehearsing on half of the rows'),
    ),
  };
  const evidence = gatherEvidence(
    subject,
    options,
    reviewKey,
    partOf(progress, 0.2, 0.3, 'Comparing rows'),
  );
  return runChecks(evidence, reviewKey, partOf(progress, 0.3, 1));
}

/** Reviews a release made by any tool. Columns are matched by name. */
export function reviewTables(
  { options = {}, ...tables }: TablesToReview,
  progress: Progress = noProgress,
): Review {
  const { holdout, ...aligned } = alignTables(tables, partOf(progress, 0, 0.1, 'Matching columns'));
  const subject = { ...aligned, trial: holdoutTrial({ ...aligned, holdout }, PUBLIC_KEY) };
  const evidence = gatherEvidence(
    subject,
    options,
    PUBLIC_KEY,
    partOf(progress, 0.1, 0.2, 'Comparing rows'),
  );
  return runChecks(evidence, PUBLIC_KEY, partOf(progress, 0.2, 1));
}
