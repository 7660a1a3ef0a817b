import { counted, listed } from '../base/wording.ts';
import { SEVERITY, worst } from './check.ts';
import type { Finding, Review, Status, Verdict } from './finding.ts';

function verdictOf(checks: readonly Finding[]): Verdict {
  return worst(checks.flatMap(({ status }) => (status === 'skipped' ? [] : [status])));
}

export function privacyVerdict(checks: readonly Finding[]): Verdict {
  return verdictOf(checks.filter(({ area }) => area === 'privacy'));
}

/** No utility limit has a `stop`, so poor utility gives at most `caution`. */
export function conclude(checks: readonly Finding[]): Pick<Review, 'verdict' | 'headline'> {
  return { verdict: verdictOf(checks), headline: headlineOf(checks) };
}

function headlineOf(checks: readonly Finding[]): string {
  const titles = (area: Finding['area'], status: Status): string[] =>
    checks.filter((c) => c.area === area && c.status === status).map((c) => c.title.toLowerCase());
  const [stops, cautions, passes, skips] = (['stop', 'caution', 'pass', 'skipped'] as const).map(
    (status) => titles('privacy', status),
  );
  if (stops.length > 0) {
    return `Do not share this release as it is: it failed ${counted(stops.length, 'privacy check')} (${listed(stops, 3)}).`;
  }
  const unrun =
    skips.length > 0 ? `; ${listed(skips)} ${skips.length === 1 ? 'was' : 'were'} not checked` : '';
  if (cautions.length > 0) {
    return `Look before you share: ${counted(cautions.length, 'privacy check')} found something to weigh (${listed(cautions, 3)})${unrun}.`;
  }
  const passed =
    skips.length > 0
      ? `the ${counted(passes.length, 'privacy check')} that ran`
      : `all ${passes.length} privacy checks`;
  const poor = titles('utility', 'caution');
  return poor.length > 0
    ? `This release passed ${passed}, but may mislead analysts (${listed(poor, 3)})${unrun}.`
    : `This release passed ${passed} and stays close to the source’s statistics${unrun}.`;
}

/**
 * Each privacy verdict has a third of the scale, so that no figure can lift a stopped release above
 * one that passed. Within it the largest loss decides. Utility is one less the mean loss.
 */
export function scoresOf(
  checks: readonly Finding[],
  losses: Record<Finding['area'], readonly number[]>,
): Review['scores'] {
  const utilityLoss =
    losses.utility.reduce((sum, loss) => sum + loss, 0) / Math.max(1, losses.utility.length);
  return {
    privacy: 1 - (SEVERITY[privacyVerdict(checks)] + Math.max(0, ...losses.privacy)) / 3,
    utility: 1 - utilityLoss,
  };
}
