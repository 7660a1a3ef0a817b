import { average, ranked } from '../../stats/lists.ts';
import { listed, quoted } from '../../wording/text.ts';
import { SEVERITY, worst } from '../check.ts';
import type { Finding, Review, ReviewOptions } from '../finding.ts';
import { privacyVerdict } from '../verdict.ts';

export interface TableReview {
  /** Absent for the table of people. */
  readonly name?: string;
  readonly review: Review;
}

const tableOf = (name: string | undefined): string =>
  name === undefined ? 'the table of people' : quoted(name);
const placeOf = (name: string | undefined): string => `In ${tableOf(name)}`;

/** A check that could not run on one table weighs more than its pass on another. */
function weightOf({ status, applies }: Finding): number {
  if (status !== 'skipped') return SEVERITY[status];
  return applies === false ? -1 : 0.5;
}

/** The worst table's finding. Its summary tells of every table that does not pass. */
function combinedFinding(found: readonly { name?: string; finding: Finding }[]): Finding {
  const worstFirst = ranked(found, ({ finding }) => weightOf(finding));
  const [{ name, finding }] = worstFirst;
  if (
    found.every(
      (other) =>
        other.finding.summary === finding.summary && other.finding.status === finding.status,
    )
  )
    return finding;
  const others = worstFirst.slice(1).filter((other) => weightOf(other.finding) >= 0);
  const passing = others.filter((other) => other.finding.status === 'pass');
  const rest = [
    ...others
      .filter((other) => !passing.includes(other))
      .map((other) => `${placeOf(other.name)}: ${other.finding.summary}`),
    ...(passing.length > 0
      ? [`It passes in ${listed(passing.map((other) => tableOf(other.name)))}.`]
      : []),
  ];
  const told = (summary: string): string => [`${placeOf(name)}: ${summary}`, ...rest].join(' ');
  const { confidential } = finding;
  const ofSource = confidential?.ofSource;
  return {
    ...finding,
    summary: told(finding.summary),
    ...(ofSource && {
      confidential: { ...confidential, ofSource: { ...ofSource, summary: told(ofSource.summary) } },
    }),
  };
}

function gravityOf({ checks, verdict }: Review): number {
  const hasGaps = checks.some((check) => check.area === 'privacy' && weightOf(check) === 0.5);
  return 4 * SEVERITY[privacyVerdict(checks)] + 2 * SEVERITY[verdict] + +hasGaps;
}

/** One review of a study, in which each check counts as in the table where it fares worst. */
export function combineReviews(tables: readonly TableReview[], options: ReviewOptions): Review {
  const reviews = tables.map(({ review }) => review);
  const checks = reviews[0].checks.map((_, at) =>
    combinedFinding(tables.map(({ name, review }) => ({ name, finding: review.checks[at] }))),
  );
  const [gravest] = ranked(tables, ({ review }) => gravityOf(review));
  const distrust = [...new Set(reviews.flatMap(({ advice }) => advice.distrust))];
  const trust = [...new Set(reviews.flatMap(({ advice }) => advice.trust))];
  const isNamed = gravest.name !== undefined && gravest.review.verdict !== 'pass';
  return {
    verdict: worst(reviews.map(({ verdict }) => verdict)),
    headline:
      gravest.review.headline + (isNamed ? ` This was found in ${quoted(gravest.name)}.` : ''),
    checks,
    // Each table fills in defaults of its own, so only the steward's choices repeat the review.
    options,
    scores: {
      privacy: Math.min(...reviews.map(({ scores }) => scores.privacy)),
      utility: average(reviews.map(({ scores }) => scores.utility)),
    },
    advice: { trust: trust.filter((use) => !distrust.includes(use)), distrust },
  };
}
