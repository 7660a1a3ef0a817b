import { peopleRecipe } from '../../anonymize/linked/prepare-tables.ts';
import type { LinkedRelease, StudyRelease } from '../../anonymize/linked/study-release.ts';
import { deriveKey } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import type { Recipe } from '../../recipe/recipe.ts';
import type { Finding, Review } from '../finding.ts';
import type { ReleaseToReview } from '../release-to-review.ts';
import { reviewRelease } from '../review.ts';
import { combineReviews } from './combine.ts';
import { rehearseStudy } from './rehearse-study.ts';

const REHEARSING_SHARE = 0.2;

/** A button cannot change who the people are or the mode, nor drop a column that is only a summary. */
function withWorkableRemedy(finding: Finding, recipe: Recipe): Finding {
  const change = finding.remedy?.action?.change;
  if (!finding.remedy || !change) return finding;
  const columns = [recipe, ...(recipe.linked ?? [])].flatMap((table) => table.columns);
  const isColumn = ({ column }: { column: string }): boolean =>
    columns.some(({ name }) => name === column);
  const works =
    !change.units &&
    (change.mode ?? 'realistic') === 'realistic' &&
    (change.roles ?? []).every(isColumn);
  return works ? finding : { ...finding, remedy: { ...finding.remedy, action: undefined } };
}

/** The steward is shown the people at risk, as rows of their own table. */
function withPeopleAtRisk(finding: Finding, { link }: LinkedRelease): Finding {
  const { confidential } = finding;
  if (!confidential) return finding;
  const rows = [...new Set(confidential.rows.map((row) => link.owners[row]))];
  return { ...finding, confidential: { ...confidential, rows } };
}

/**
 * Every check runs on the people, and on each linked table beside its person's columns. The attackers
 * on the people know a summary of each one's rows in all the tables.
 */
export function reviewStudy(
  { release: people, ...run }: ReleaseToReview & { readonly release: StudyRelease },
  progress: Progress,
): Review {
  const { recipe, key, options = {} } = run;
  const { linked = [] } = people;
  const rehearsing = partOf(progress, 0, REHEARSING_SHARE, 'Rehearsing on half of the people');
  const trials = rehearseStudy(
    { people, linked, recipe },
    deriveKey(key, 'review of the study'),
    rehearsing,
  );
  const share = (1 - REHEARSING_SHARE) / trials.length;
  const stretch = (at: number): Progress =>
    partOf(progress, REHEARSING_SHARE + at * share, REHEARSING_SHARE + (at + 1) * share);

  const ofPeople = reviewRelease(
    { ...run, recipe: peopleRecipe(recipe), release: people, trials: trials[0] },
    stretch(0),
  );
  const ofLinked = linked.map((release, at) => {
    const { name, table: source, recipe: own } = release.link;
    const subject = {
      ...run,
      source,
      recipe: own,
      release,
      key: deriveKey(key, 'linked', at),
      trials: trials[at + 1],
    };
    const review = reviewRelease(subject, stretch(at + 1));
    return {
      name,
      review: {
        ...review,
        checks: review.checks.map((finding) => withPeopleAtRisk(finding, release)),
      },
    };
  });
  const combined = combineReviews([{ review: ofPeople }, ...ofLinked], options);
  return {
    ...combined,
    checks: combined.checks.map((finding) => withWorkableRemedy(finding, recipe)),
  };
}
