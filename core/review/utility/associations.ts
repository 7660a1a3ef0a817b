import { factsOf } from '../../recipe/detect/facts.ts';
import { clamp } from '../../stats/clamp.ts';
import { average, ranked, thinned } from '../../stats/lists.ts';
import { sumOf } from '../../stats/moments.ts';
import { countBlanks } from '../../table/cells.ts';
import { roundTo } from '../../table/precision.ts';
import { binned, binningOf } from '../../trees/binning.ts';
import type { Feature } from '../../trees/split.ts';
import type { IntervalChart, Tone } from '../../wording/chart.ts';
import { percent } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { intervalRow } from '../interval-chart.ts';
import { isNumeric, varies } from '../measures/columns.ts';
import { moreRealistic, TO_COLUMNS } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames, samplingNote } from '../wording.ts';

const MOST_COLUMNS = 60;
const LABEL_BINS = 8;
const NUMBER_BINS = 4;
const MOST_CHARTED = 6;
const FEWEST_ROWS = 50;

/** A two-way table: each cell's share, less what independence would give it. */
interface TwoWay {
  readonly shares: Float64Array;
  readonly excess: Float64Array;
  readonly cramersV: number;
}

export const associations: Check = {
  id: 'associations',
  title: 'Associations',
  question: 'Do categories still go with one another, and with the numbers, as they did?',
  trouble: 'some relations with categories have changed',
  method: `Every pair with a category or a blank in it is cross-tabulated, by up to ${LABEL_BINS} labels, or by quartiles, and blanks. What independence would give is taken off each cell. The error is half the sum of the differences that remain between source and release: the share of rows that would have to change cell. What a fresh sample stays under is taken off before judging. The chart shows Cramér’s V, with the source’s blurred.`,

  run({ sample, provenance, blur, peopleCount }, _, progress) {
    const { original, release } = sample;
    const varying = [...original.columns.keys()].filter((j) => varies(original.columns[j]));
    const columns = thinned(varying, MOST_COLUMNS).map((j) => {
      const column = original.columns[j];
      const binning = binningOf(column, isNumeric(column) ? NUMBER_BINS : LABEL_BINS);
      const isCategorical =
        !isNumeric(column) || factsOf(column).distinct <= LABEL_BINS || countBlanks(column) > 0;
      return {
        name: column.name,
        isCategorical,
        sides: [column, release.columns[j]].map((side) => binned([side], binning)),
      };
    });
    const noise = Math.sqrt(
      1 / Math.min(original.rowCount, peopleCount) + 1 / Math.min(release.rowCount, peopleCount),
    );
    const pairs = columns.flatMap((a, i) => {
      progress(i / columns.length);
      return columns
        .slice(0, i)
        .filter((b) => a.isCategorical || b.isCategorical)
        .map((b) => {
          const [before, after] = [0, 1].map((side) => twoWay(a.sides[side], b.sides[side]));
          const error =
            sumOf(before.excess.map((excess, cell) => Math.abs(excess - after.excess[cell]))) / 2;
          const fresh =
            noise *
            sumOf(before.shares.map((share) => Math.sqrt((share * (1 - share)) / (2 * Math.PI))));
          return {
            names: [b.name, a.name],
            error,
            fresh,
            beyond: error - fresh - noise / 2,
            before,
            after,
          };
        });
    });
    if (pairs.length === 0 || original.rowCount < FEWEST_ROWS) {
      return {
        skipped: `This needs a category and another column that vary, and ${FEWEST_ROWS} rows.`,
        isNeedless: true,
      };
    }
    const byError = ranked(pairs, ({ beyond }) => beyond);
    const [{ names, error, fresh, beyond }] = byError;
    const status = judge(beyond, LIMITS.association);
    const [largest, mean, usual] = [
      error,
      average(pairs.map((pair) => pair.error)),
      average(pairs.map((pair) => pair.fresh)),
    ].map(blur.error);
    const point = (label: string, value: number, tone: Tone): IntervalChart['rows'][number] =>
      intervalRow(label, { value, interval: [value, value] }, tone);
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
      charts: [
        {
          kind: 'intervals',
          title: 'The relations that changed most',
          xLabel: 'Strength (Cramér’s V)',
          unit: 'number',
          marks: [{ label: 'Unrelated', value: 0 }],
          rows: byError
            .slice(0, MOST_CHARTED)
            .flatMap((pair) => [
              point(
                `${pair.names.join(' × ')} (source)`,
                clamp(blur.statistic(pair.before.cramersV)),
                'source',
              ),
              point(`${pair.names.join(' × ')} (release)`, pair.after.cramersV, 'release'),
            ]),
        },
      ],
      remedy: moreRealistic(provenance, {
        text: 'Merge rare labels, or release fewer columns, which lets more of each relation through. Else tell analysts not to rely on this pair.',
        goTo: TO_COLUMNS,
      }),
      ...samplingNote(
        sample.note,
        varying.length > MOST_COLUMNS &&
          `${MOST_COLUMNS} evenly spaced columns of ${count(varying.length)} were compared.`,
      ),
      loss: average(pairs.map((pair) => pair.error)) / (2 * LIMITS.association.caution),
    };
  },
};

function twoWay(a: Feature, b: Feature): TwoWay {
  const shares = new Float64Array(a.binCount * b.binCount);
  for (let row = 0; row < a.bins.length; row++) shares[a.bins[row] * b.binCount + b.bins[row]]++;
  const [down, across] = [new Float64Array(a.binCount), new Float64Array(b.binCount)];
  shares.forEach((rows, cell) => {
    shares[cell] = rows / a.bins.length;
    down[Math.floor(cell / b.binCount)] += shares[cell];
    across[cell % b.binCount] += shares[cell];
  });
  const independent = shares.map(
    (_, cell) => down[Math.floor(cell / b.binCount)] * across[cell % b.binCount],
  );
  const excess = shares.map((share, cell) => share - independent[cell]);
  const freedom = Math.min(...[down, across].map((margin) => margin.filter(Boolean).length)) - 1;
  const chiSquare = sumOf(excess.map((value, cell) => (value * value) / independent[cell] || 0));
  return { shares, excess, cramersV: freedom > 0 ? Math.sqrt(chiSquare / freedom) : 0 };
}
