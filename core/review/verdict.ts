import { clamp } from '../stats/clamp.ts';
import { average } from '../stats/lists.ts';
import { counted, listed } from '../wording/text.ts';
import { SEVERITY, worst } from './check.ts';
import type { Finding, Review, Status, Verdict } from './finding.ts';

const MOST_TROUBLES = 2;

/** A finding, with what its check said for the headline and the scores alone. */
export interface Result {
  readonly finding: Finding;
  readonly trouble: string;
  readonly loss?: number;
}

function verdictOf(checks: readonly Finding[]): Verdict {
  return worst(checks.flatMap(({ status }) => (status === 'skipped' ? [] : [status])));
}

export function privacyVerdict(checks: readonly Finding[]): Verdict {
  return verdictOf(checks.filter(({ area }) => area === 'privacy'));
}

/** No utility limit has a `stop`, so poor utility gives at most `caution`. */
export function conclude(
  results: readonly Result[],
): Pick<Review, 'verdict' | 'headline' | 'scores'> {
  return {
    verdict: verdictOf(results.map(({ finding }) => finding)),
    headline: headlineOf(results),
    scores: scoresOf(results),
  };
}

function headlineOf(results: readonly Result[]): string {
  const having = (area: Finding['area'], status: Status): Result[] =>
    results.filter(({ finding }) => finding.area === area && finding.status === status);
  const stops = having('privacy', 'stop');
  if (stops.length > 0) return `Do not share this release as it is: ${troubles(stops)}.`;

  const gaps = having('privacy', 'skipped').filter(({ finding }) => finding.applies !== false);
  const unrun =
    gaps.length > 0
      ? `; ${listed(gaps.map(({ finding }) => finding.title.toLowerCase()))} could not be checked`
      : '';
  const cautions = having('privacy', 'caution');
  if (cautions.length > 0)
    return `Look before you share this release: ${troubles(cautions)}${unrun}.`;

  const passes = counted(having('privacy', 'pass').length, 'privacy check');
  const scope = gaps.length > 0 ? `the ${passes} that ran` : `all ${passes}`;
  const poor = having('utility', 'caution');
  const use =
    poor.length > 0
      ? `, but may mislead analysts: ${troubles(poor)}`
      : ' and stays close to the source’s statistics';
  return `This release passed ${scope}${use}${unrun}.`;
}

function troubles(results: readonly Result[]): string {
  const named = results
    .slice(0, MOST_TROUBLES)
    .map(({ trouble }) => trouble)
    .join(', and ');
  const others = results.length - MOST_TROUBLES;
  return others > 0 ? `${named} (with ${counted(others, 'more finding')})` : named;
}

/**
 * Each privacy verdict has a third of the scale, so that no figure can lift a stopped release above
 * one that passed. Within it the largest loss decides. Utility is one less the mean loss.
 */
function scoresOf(results: readonly Result[]): Review['scores'] {
  const losses = (area: Finding['area']): number[] =>
    results.flatMap(({ finding, loss }) =>
      finding.area === area && loss !== undefined ? [clamp(loss)] : [],
    );
  const severity = SEVERITY[privacyVerdict(results.map(({ finding }) => finding))];
  return {
    privacy: 1 - (severity + Math.max(0, ...losses('privacy'))) / 3,
    utility: 1 - average(losses('utility')),
  };
}
