import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { measureMembership } from '../../distance/membership.ts';
import { clamp } from '../../stats/clamp.ts';
import { meanEstimate, type Estimate } from '../../stats/estimate.ts';
import { ranked } from '../../stats/lists.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { percent } from '../../wording/numbers.ts';
import { worst, type Check } from '../check.ts';
import type { Evidence } from '../evidence/evidence.ts';
import { profilesOf } from '../evidence/profiles.ts';
import { evenTrial, type Trial } from '../evidence/trial.ts';
import { fewerColumns } from '../fewer-columns.ts';
import type { Figure, Remedy } from '../finding.ts';
import { intervalRow, limitChart } from '../interval-chart.ts';
import { varies } from '../measures/columns.ts';
import { attackFolds } from '../membership/cross-fit.ts';
import { successOf, type Success } from '../membership/success.ts';
import { moreProtection, saferSettings } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

const COIN = 0.5;
/** Cells that a search may have to visit in all, which sets how many rows look for a neighbour. */
const SEARCH_BUDGET = 5e7;
const FEWEST_QUERIES = 300;
const MOST_QUERIES = 1500;
/** A table is cut to about the columns that would give this, which leaves room under the caution. */
const AIMED_AUC = 0.57;

export const membership: Check = {
  id: 'membership',
  title: 'Membership',
  question: 'Could someone who knows a person’s values tell whether they were in the source?',
  trouble: 'someone could tell who was in the source',
  method:
    'The method runs on a random half of the people, or a holdout serves as the other half. Attackers who hold reference rows from the population compare them with the release around each target: by the density of each number, the frequency of values and of pairs, boosted trees, and the covariance. One more guesses by the distance to the release. The reference is sized so that the figures stand for the exported table against an attacker with ten times its rows. The figures are areas under the ROC curve, with Hanley-McNeil intervals, and the worst counts.',

  run(evidence, random, progress) {
    const { trials } = evidence;
    if ('skipped' in trials) return trials;
    const successes = withReferenceRows(trials, random, partOf(progress, 0, 0.8));
    const searches = trials.map((trial, done) =>
      byDistance(
        evenTrial(trial, random),
        random,
        partOf(
          progress,
          0.8 + (0.2 * done) / trials.length,
          0.8 + (0.2 * (done + 1)) / trials.length,
        ),
      ),
    );
    const distance = meanEstimate(searches.map((search) => search.distance));
    const closer = meanEstimate(searches.map((search) => search.closer));
    const [strongest] = ranked(successes, ({ auc }) => auc.value);
    const [{ found }] = ranked(
      successes,
      (success) => success.found.interval[0] + +(success === strongest) / 100,
    );
    const guesses = ranked(
      [...successes, { by: 'distance', auc: distance }],
      ({ auc }) => auc.value,
    );
    const [{ auc }] = guesses;
    // A pass must rule a leak out: one that few rows blur is still a leak.
    const guessing = worst([
      judge(auc, LIMITS.membership),
      judge(auc.value, { ...LIMITS.membership, stop: undefined }),
      judge(auc.interval[1], LIMITS.membershipCeiling),
    ]);
    return {
      status: worst([
        guessing,
        judge(found, LIMITS.membersFound),
        judge(strongest.unusual.auc, LIMITS.unusualMembers),
        judge(closer, LIMITS.closer),
      ]),
      summary: summaryOf(auc, found, strongest.unusual.auc, closer),
      figures: [
        ...guesses.map((guess) => figure(`Right guesses by ${guess.by} (AUC)`, guess.auc, COIN)),
        figure('Members found while accusing 1% of the others', found, 0.01),
        figure('The most unusual tenth: right guesses', strongest.unusual.auc, COIN),
        figure(
          'The most unusual tenth: members found while accusing 1%',
          strongest.unusual.found,
          0.01,
        ),
        figure('Released rows nearer the source than the control', closer, COIN),
      ],
      charts: [
        limitChart(
          { title: 'Telling who was in the source', xLabel: 'Right guesses', fresh: COIN },
          guesses.map((guess) => intervalRow(`By ${guess.by}`, guess.auc)),
          LIMITS.membership,
        ),
      ],
      remedy: remedyFor(evidence, auc.value),
      sampled: trials[0].note,
      loss: 2 * (Math.max(auc.value, closer.value) - COIN),
    };
  },
};

/** Where a person has several rows, each attacker tries both all of them and the first alone. */
function withReferenceRows(
  trials: readonly Trial[],
  random: RandomStream,
  progress: Progress,
): Success[] {
  const asProfiles = (trial: Trial): Trial => ({
    ...trial,
    inside: profilesOf(trial.inside),
    outside: profilesOf(trial.outside),
    release: profilesOf(trial.release),
  });
  const views = trials[0].inside.units ? [trials, trials.map(asProfiles)] : [trials];
  const steps = views.length * trials.length;
  let done = 0;
  const all = views.flatMap((view) =>
    successOf(
      view.flatMap((trial) =>
        attackFolds(trial, random, partOf(progress, done / steps, ++done / steps)),
      ),
    ),
  );
  return ranked(all, ({ auc }) => auc.value).filter(
    ({ by }, at, list) => list.findIndex((other) => other.by === by) === at,
  );
}

function byDistance(
  { inside, outside, release }: Trial,
  random: RandomStream,
  progress: Progress,
): { distance: Estimate; closer: Estimate } {
  const cells = Math.max(inside.rowCount, release.rowCount) * inside.columns.length;
  const mostQueries = Math.round(clamp(SEARCH_BUDGET / cells, FEWEST_QUERIES, MOST_QUERIES));
  const { auc, aucInterval, closer, closerInterval } = measureMembership(
    inside,
    outside,
    release,
    random,
    { mostQueries, progress },
  );
  return {
    distance: { value: auc, interval: aucInterval },
    closer: { value: closer, interval: closerInterval },
  };
}

/** The attacker's signal grows as the root of the columns, and its normal quantile measures it. */
function remedyFor(evidence: Evidence, auc: number): Remedy {
  const settings = saferSettings(evidence.provenance) ?? moreProtection(evidence.provenance);
  if (settings) return settings;
  const ratio =
    normalQuantile(AIMED_AUC) / normalQuantile(clamp(auc, LIMITS.membership.caution, 0.999));
  return fewerColumns(evidence, evidence.original.columns.filter(varies).length * ratio * ratio);
}

function summaryOf(auc: Estimate, found: Estimate, unusual: Estimate, closer: Estimate): string {
  return [
    `Shown one person who was in the source and one who was not, the best attacker picks the right one ${percent(auc.value)} of the time. A coin scores 50%.`,
    `Accusing 1% of other people wrongly, it finds ${percent(found.value)} of those who were in it.`,
    judge(unusual, LIMITS.unusualMembers) !== 'pass' &&
      `Among the most unusual people it is right ${percent(unusual.value)} of the time.`,
    judge(closer, LIMITS.closer) !== 'pass' &&
      `Also, ${percent(closer.value)} of released rows lie nearer the rows that went in than the others.`,
    auc.interval[1] - auc.value > 0.05 &&
      `With so few people the true figure could be as high as ${percent(auc.interval[1])}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function figure(label: string, { value, interval }: Estimate, reference: number): Figure {
  return { label, unit: 'share', value, interval, reference };
}
