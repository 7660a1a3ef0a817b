import { partOf } from '../../base/progress.ts';
import { measureMembership } from '../../distance/membership.ts';
import { clamp } from '../../stats/clamp.ts';
import type { Estimate } from '../../stats/estimate.ts';
import { ranked } from '../../stats/lists.ts';
import { percent } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import { worst, type Check } from '../check.ts';
import type { Figure } from '../finding.ts';
import { intervalRow, limitChart } from '../interval-chart.ts';
import { shapeAttack } from '../measures/shape-attack.ts';
import { morePrivate } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

const COIN = 0.5;
/** Cells that a search may have to visit in all, which sets how many rows look for a neighbour. */
const SEARCH_BUDGET = 1e8;
const FEWEST_QUERIES = 400;
const MOST_QUERIES = 2000;
const FEWER_COLUMNS = {
  text: 'Release fewer columns, or a source with more rows. With this many columns the correlations themselves show who was in the source, whatever the settings.',
};

export const membership: Check = {
  id: 'membership',
  title: 'Membership',
  question: 'Could someone who knows a person’s values tell whether they were in the source?',
  trouble: 'someone could tell who was in the source',
  method:
    'The same settings run on a random half of the rows, or a holdout serves as the other half. The attacker guesses that the rows nearest the release went in, with numbers as ranks and labels as half indicators. In a wide table a second attacker guesses by Mahalanobis distance under the release’s covariance. The figures are areas under the ROC curve, with Hanley-McNeil intervals.',

  run({ trial, making }, random, progress) {
    if ('skipped' in trial) return trial;
    const { inside, outside, release } = trial;
    const cells = Math.max(inside.rowCount, release.rowCount) * inside.columns.length;
    const mostQueries = Math.round(clamp(SEARCH_BUDGET / cells, FEWEST_QUERIES, MOST_QUERIES));
    const measured = measureMembership(inside, outside, release, random, {
      mostQueries,
      progress: partOf(progress, 0, 0.8),
    });
    const closer: Estimate = { value: measured.closer, interval: measured.closerInterval };
    const byDistance = {
      label: 'By distance',
      value: measured.auc,
      interval: measured.aucInterval,
    };
    const shape = shapeAttack(trial, partOf(progress, 0.8, 1));
    const guesses = [byDistance, ...(shape ? [{ label: 'By correlations', ...shape }] : [])];
    const [best] = ranked(guesses, ({ interval }) => interval[0]);

    const guessing = judge(best, LIMITS.membership);

    return {
      status: worst([guessing, judge(closer, LIMITS.closer)]),
      summary: summaryOf(best, closer),
      figures: [
        ...ranked(guesses, (guess) => +(guess === best)).map((guess) =>
          againstCoin(`Right guesses ${guess.label.toLowerCase()} (AUC)`, guess),
        ),
        againstCoin('Released rows nearer the source than the control', closer),
      ],
      charts: [
        limitChart(
          { title: 'Telling who was in the source', xLabel: 'Right guesses', fresh: COIN },
          guesses.map((guess) => intervalRow(guess.label, guess)),
          LIMITS.membership,
        ),
      ],
      remedy: best !== byDistance && guessing !== 'pass' ? FEWER_COLUMNS : morePrivate(making),
      sampled:
        inside.rowCount > mostQueries
          ? `${trial.note} Distances were taken for ${count(mostQueries)} rows of each.`
          : trial.note,
      loss: 2 * (Math.max(best.value, closer.value) - COIN),
    };
  },
};

function summaryOf(best: Estimate, closer: Estimate): string {
  const leaning =
    judge(closer, LIMITS.closer) === 'pass'
      ? ''
      : ` Also, ${percent(closer.value)} of released rows lie nearer the rows that went in than the others.`;
  const isUnsure =
    judge(best, LIMITS.membership) === 'pass' &&
    judge(best.interval[1], LIMITS.membership) === 'stop';
  const doubt = isUnsure
    ? ` With so few rows the true figure could be as high as ${percent(best.interval[1])}.`
    : '';
  return `Shown one person who was in the source and one who was not, an attacker picks the right one ${percent(best.value)} of the time. A coin scores 50%.${leaning}${doubt}`;
}

function againstCoin(label: string, { value, interval }: Estimate): Figure {
  return { label, unit: 'share', value, interval, reference: COIN };
}
