import { deriveKey, PUBLIC_KEY } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { tableDigest } from '../table/digest.ts';
import type { Table } from '../table/table.ts';
import { allRows, takeRows } from '../table/take.ts';
import { alignTables, codedAs } from './evidence/align.ts';
import { gatherEvidence, withOriginal } from './evidence/evidence.ts';
import { withUnitsOf } from './evidence/outside-units.ts';
import { holdoutTrial, rehearse } from './evidence/trial.ts';
import type { Review, ReviewOptions } from './finding.ts';
import { reviewPrivateRelease } from './private-review.ts';
import { backgroundOf, provenanceOf, type ReleaseToReview } from './release-to-review.ts';
import { runChecks } from './run-checks.ts';

/** Rises whenever the same release could get another status from some check. */
export const REVIEW_VERSION = 3;

const MOST_SHOWN_ROWS = 50_000;

interface TablesToReview {
  readonly original: Table;
  readonly release: Table;
  /** Rows from the same population that the release's maker never saw. */
  readonly holdout?: Table;
  readonly options?: ReviewOptions;
}

/**
 * Reviews a release of ours. The same key gives the same review. Privacy is judged against the
 * source, but every figure that a report can show is measured on the protected sample.
 */
export function reviewRelease(run: ReleaseToReview, progress: Progress = noProgress): Review {
  const { recipe, release, key, options = {}, trials } = run;
  if (release.budget) return reviewPrivateRelease(run, release.budget, progress);
  const { method, plain } = release;
  const reviewKey = deriveKey(key, 'review');
  const rehearsing = partOf(progress, 0, 0.2, 'Rehearsing on half of the people');
  const subject = {
    original: plain.sample,
    release: plain.release,
    ...backgroundOf(run),
    provenance: provenanceOf(run),
    trials: trials ?? rehearse(plain.source, recipe, method, reviewKey, rehearsing),
  };
  const comparing = partOf(progress, 0.2, 0.25, 'Comparing rows');
  const pair =
    recipe.mode === 'realistic'
      ? { original: firstRows(plain.sample), release: firstRows(plain.release) }
      : {};
  const ofSample = gatherEvidence(
    { ...subject, ...pair },
    options,
    { key: reviewKey, secret: release.blurKey },
    comparing,
  );
  const evidence = { ...ofSample, original: plain.sample, release: plain.release };
  const ofSource = withOriginal(evidence, plain.source.table, partOf(progress, 0.25, 0.3));
  return runChecks(
    { evidence, twice: { ofSample, ofSource } },
    reviewKey,
    partOf(progress, 0.3, 1),
  );
}

/** Units come in random order, so these are a sample. A check that the source decides needs no more for its figures. */
function firstRows(table: Table): Table {
  return table.rowCount > MOST_SHOWN_ROWS ? takeRows(table, allRows(MOST_SHOWN_ROWS)) : table;
}

/** Reviews a release made by any tool. Columns are matched by name. */
export function reviewTables(
  { options = {}, ...given }: TablesToReview,
  progress: Progress = noProgress,
): Review {
  const files = {
    ...given,
    original: codedAs(given.original, given.release),
    holdout: given.holdout && codedAs(given.holdout, given.release),
  };
  const others = files.holdout ? [files.release, files.holdout] : [files.release];
  const [original, release, unseen] = withUnitsOf(files.original, others, options.unit);
  const { holdout, ...aligned } = alignTables(
    { original, release, holdout: unseen },
    partOf(progress, 0, 0.1, 'Matching columns'),
  );
  const subject = {
    ...aligned,
    files,
    weight: options.weight,
    trials: holdoutTrial({ ...aligned, holdout }, PUBLIC_KEY),
  };
  // There is no key, and only the source is secret.
  const secret = deriveKey(PUBLIC_KEY, tableDigest(files.original));
  const evidence = gatherEvidence(
    subject,
    options,
    { key: PUBLIC_KEY, secret },
    partOf(progress, 0.1, 0.2, 'Comparing rows'),
  );
  return runChecks({ evidence }, PUBLIC_KEY, partOf(progress, 0.2, 1));
}
