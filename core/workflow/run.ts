import { anonymize } from '../anonymize/anonymize.ts';
import { anonymizeStudy } from '../anonymize/linked/anonymize-study.ts';
import type { StudyRelease } from '../anonymize/linked/study-release.ts';
import { InputError } from '../base/errors.ts';
import { freshKey, parseKey, type Key } from '../base/key.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { Source } from '../formats/source.ts';
import { linksOf } from '../recipe/linked/links.ts';
import type { Recipe } from '../recipe/recipe.ts';
import { settledRecipe } from '../recipe/settle.ts';
import type { EarlierRelease, Review, ReviewOptions } from '../review/finding.ts';
import { reviewStudy } from '../review/linked/review-study.ts';
import { reviewRelease } from '../review/review.ts';
import type { LeftOut } from '../wording/left-out.ts';
import type { IdList } from './leave-out/id-list.ts';
import { leaveOut } from './leave-out/leave-out.ts';

/** A release with its review, and all that is needed to make it again. Nothing is written yet. */
export interface Run {
  /** Less the rows that were left out. */
  readonly source: Source;
  readonly exclude?: IdList;
  readonly leftOut?: LeftOut;
  readonly recipe: Recipe;
  readonly key: Key;
  readonly release: StudyRelease;
  readonly review: Review;
  /** The releases about the same people that the review knows of; absent without a history. */
  readonly earlier?: readonly EarlierRelease[];
}

export interface RunOptions {
  /** 64 hex digits; fresh where absent. */
  readonly key?: Key;
  readonly review?: ReviewOptions;
  /** From `readIdList`: the people to leave out. */
  readonly exclude?: IdList;
  /** From `findEarlierReleases`. Without it, that check is skipped. */
  readonly earlier?: readonly EarlierRelease[];
}

const ANONYMIZING_SHARE = 0.55;

/** The release of a source and its linked tables, under a recipe that is settled. */
export function makeRelease(
  source: Source,
  recipe: Recipe,
  key: Key,
  progress: Progress,
): StudyRelease {
  const links = linksOf(source, recipe);
  return links.length > 0
    ? anonymizeStudy(source.table, recipe, links, key, progress)
    : anonymize(source.table, recipe, key, progress);
}

function withReadingOf(source: Source, recipe: Recipe): Recipe {
  const linked = recipe.linked?.map((table, at) => ({
    ...table,
    reading: source.linked?.[at]?.reading ?? table.reading,
  }));
  return { ...recipe, reading: source.reading, ...(linked && { linked }) };
}

/** Anonymizes the source and reviews the result. Refuses while a reading question is open. */
export function runRecipe(
  whole: Source,
  chosen: Recipe,
  options: RunOptions = {},
  progress: Progress = noProgress,
): Run {
  const guesses = [whole, ...(whole.linked ?? [])].flatMap((table) => table.guesses);
  const open = guesses.find((guess) => guess.question !== undefined);
  if (open) throw new InputError(`${open.question} Answer this before anonymizing.`);
  // The record must say how the source was really read, whichever file the recipe was made for.
  const recipe = settledRecipe(whole.table, withReadingOf(whole, chosen));
  const { exclude, earlier } = options;
  const { source, leftOut } = leaveOut(whole, recipe, exclude);
  const key = options.key === undefined ? freshKey() : parseKey(options.key);
  const anonymizing = partOf(progress, 0, ANONYMIZING_SHARE, 'Anonymizing');
  const release = makeRelease(source, recipe, key, anonymizing);
  const reviewing = partOf(progress, ANONYMIZING_SHARE, 1, 'Reviewing');
  return reviewAgain(
    { source, exclude, leftOut, recipe, key, release, earlier },
    options.review ?? {},
    reviewing,
  );
}

/** The same release, reviewed with other choices of secret, known columns or regression. */
export function reviewAgain(
  run: Omit<Run, 'review'>,
  options: ReviewOptions,
  progress: Progress = noProgress,
): Run {
  const judge = run.release.linked ? reviewStudy : reviewRelease;
  const review = judge({ ...run, source: run.source.table, options }, progress);
  return { ...run, review };
}
