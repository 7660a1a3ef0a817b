import { clamp } from '../../stats/clamp.ts';
import { average, ranked, thinned } from '../../stats/lists.ts';
import { roundTo } from '../../table/precision.ts';
import type { IntervalChart } from '../../wording/chart.ts';
import { percent } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import type { Blur } from '../evidence/blur.ts';
import { strengthChart } from '../interval-chart.ts';
import { varies } from '../measures/columns.ts';
import {
  compareTwoWayTables,
  LABEL_BINS,
  type TwoWayComparison,
} from '../measures/two-way-tables.ts';
import { moreRealistic, TO_COLUMNS } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames, samplingNote } from '../wording.ts';

const MOST_COLUMNS = 60;
const MOST_CHARTED = 6;
const FEWEST_ROWS = 50;

export const associations: Check = {
  id: 'associations',
  title: 'Associations',
  question: 'Do categories still go with one another, and with the numbers, as they did?',
  trouble: 'some relations with categories have changed',
  method: `Every pair with a category or a blank in it is cross-tabulated, by up to ${LABEL_BINS} labels, or by quartiles, and blanks. What independence would give is taken off each cell. The error is half the sum of the differences that remain between source and release: the share of rows that would have to change cell. What a fresh sample stays under is taken off before judging. The chart shows Cramér’s V, with the source’s blurred.`,

  run({ sample, provenance, blur, peopleCount }, _, progress) {
    const { original } = sample;
    const varying = [...original.columns.keys()].filter((j) => varies(original.columns[j]));
    const pairs = compareTwoWayTables(
      sample,
      thinned(varying, MOST_COLUMNS),
      peopleCount,
      progress,
    );
    if (pairs.length === 0 || original.rowCount < FEWEST_ROWS) {
      return {
        skipped: `This needs a category and another column that vary, and ${FEWEST_ROWS} rows.`,
        isNeedless: true,
      };
    }
    const byError = ranked(pairs, ({ beyond }) => beyond);
    const [{ names, error, fresh, beyond }] = byError;
    const status = judge(beyond, LIMITS.association);
    const meanError = average(pairs.map((pair) => pair.error));
    const meanFresh = average(pairs.map((pair) => pair.fresh));
    const [largest, mean, usual] = [error, meanError, meanFresh].map(blur.error);
    return {
      status,
      summary:
        status === 'pass'
          ? `Two-way tables are off by ${percent(mean)} of the rows on average, where a fresh sample would be off by about ${percent(usual)}.`
          : `The relation between ${columnNames(names)} has changed: ${percent(largest)} of the rows would have to move to restore it.`,
      figures: [
        {
          label: `Error in the table of ${columnNames(names)}`,
          unit: 'share',
          value: largest,
          reference: roundTo(fresh, 2),
        },
        {
          label: 'Average error of the two-way tables',
          unit: 'share',
          value: mean,
          reference: usual,
        },
      ],
      charts: [associationChart(byError.slice(0, MOST_CHARTED), blur)],
      remedy: moreRealistic(provenance, {
        text: 'Merge rare labels, or release fewer columns, which lets more of each relation through. Else tell analysts not to rely on this pair.',
        goTo: TO_COLUMNS,
      }),
      ...samplingNote(
        sample.note,
        varying.length > MOST_COLUMNS &&
          `${MOST_COLUMNS} evenly spaced columns of ${count(varying.length)} were compared.`,
      ),
      loss: meanError / (2 * LIMITS.association.caution),
    };
  },
};

function associationChart(pairs: readonly TwoWayComparison[], blur: Blur): IntervalChart {
  return strengthChart(
    { title: 'The relations that changed most', xLabel: 'Strength (Cramér’s V)' },
    pairs.map(({ names, before, after }) => ({
      name: names.join(' × '),
      source: clamp(blur.statistic(before.cramersV)),
      release: after.cramersV,
    })),
  );
}
