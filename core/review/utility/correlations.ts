import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { correlationOf } from '../../stats/correlation.ts';
import { average, ranked, thinned } from '../../stats/lists.ts';
import { roundTo } from '../../table/precision.ts';
import { takeValues } from '../../table/take.ts';
import type { HeatChart } from '../../wording/chart.ts';
import { decimal } from '../../wording/numbers.ts';
import { count, quoted } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { completeRows, numericPairs } from '../measures/columns.ts';
import { exactRelations } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { samplingNote } from '../wording.ts';

const MOST_COLUMNS = 80;
const MOST_CHARTED = 16;
/** The difference map's scale ends here at the least, so that small errors look small. */
const SMALLEST_SCALE = 0.25;

const EXACT = 1e-6;

type Matrix = readonly (readonly (number | null)[])[];

export const correlations: Check = {
  id: 'correlations',
  title: 'Correlations',
  question: 'Do the numeric columns still move together as they did?',
  trouble: 'its correlations have drifted',
  method:
    'Pearson correlations of each pair of number and date columns, over the rows where both are known (at least 10). The reference is the mean absolute difference between two random halves of the source, scaled to the tables’ sizes: what a fresh sample would show. The source’s correlations are shown blurred, by a third of a standard error.',

  run({ sample, provenance, blur }, random, progress) {
    const all = numericPairs(sample);
    const columns = thinned(all, MOST_COLUMNS);
    const real = columns.map(({ before }) => before.values);
    const before = matrixOf(real, partOf(progress, 0, 1 / 3));
    const after = matrixOf(
      columns.map((column) => column.after.values),
      partOf(progress, 1 / 3, 2 / 3),
    );
    const change = difference(before, after);
    const errors = errorsOf(change);
    if (errors.length === 0)
      return {
        skipped: 'This needs two columns of numbers or dates that vary in at least 10 rows.',
        isNeedless: true,
      };

    const reference = freshError(real, sample.release.rowCount, random, partOf(progress, 2 / 3, 1));
    const error = meanSize(errors);
    // Where the release has the source's own correlation, there is nothing left to hide.
    const shown = before.map((row, i) => row.map((_, j): number | null => (i === j ? 1 : null)));
    for (const { i, j, size } of errors) {
      const rows = completeRows([real[i], real[j]]).length;
      const value = before[i][j] as number;
      shown[i][j] = shown[j][i] = size > EXACT ? clamp(blur.statistic(value, rows), -1, 1) : value;
    }
    const shownChange = difference(shown, after);
    const [largest] = ranked(errorsOf(shownChange), ({ size }) => size);
    const [shownError, shownReference] = [blur.error(error), roundTo(reference, 3)];
    const names = columns.map((column) => column.before.name);
    const pair = `${quoted(names[largest.j])} with ${quoted(names[largest.i])}`;
    return {
      status: judge(error - reference, LIMITS.correlation),
      summary: `Correlations are off by about ${decimal(shownError)} on average, where a fresh sample would be off by ${decimal(shownReference)}.${largest.size < 0.0005 ? '' : ` The largest error is ${decimal(largest.size)}, for ${pair}.`}`,
      figures: [
        {
          label: 'Mean error of the correlations',
          unit: 'number',
          value: shownError,
          reference: shownReference,
        },
        { label: 'Largest error', unit: 'number', value: largest.size },
      ],
      charts: heatMaps(names, shown, after, shownChange),
      remedy: exactRelations(provenance),
      ...samplingNote(
        sample.note,
        all.length > MOST_COLUMNS &&
          `${MOST_COLUMNS} evenly spaced columns of ${count(all.length)} were compared.`,
        columns.length > MOST_CHARTED &&
          `The charts show the ${MOST_CHARTED} columns whose correlations changed most.`,
      ),
      loss: error / (4 * LIMITS.correlation.caution),
    };
  },
};

/** What a fresh sample of `releasedRows` would be off by, judged from two halves of the source. */
function freshError(
  real: readonly Float64Array[],
  releasedRows: number,
  random: RandomStream,
  progress: Progress,
): number {
  const rowCount = real[0].length;
  const order = random.permutation(rowCount);
  const halves = [order.slice(0, rowCount >> 1), order.slice(rowCount >> 1)];
  const [first, second] = halves.map((rows, side) =>
    matrixOf(
      real.map((values) => takeValues(values, rows)),
      partOf(progress, side / 2, (side + 1) / 2),
    ),
  );
  return (
    meanSize(errorsOf(difference(first, second))) * Math.sqrt((1 + rowCount / releasedRows) / 4)
  );
}

function matrixOf(columns: readonly Float64Array[], progress: Progress): Matrix {
  const lower = columns.map((a, i) => {
    progress((i / columns.length) ** 2);
    return columns.slice(0, i).map((b) => correlationOf(a, b));
  });
  return columns.map((_, i) =>
    columns.map((_, j) => (i === j ? 1 : lower[Math.max(i, j)][Math.min(i, j)])),
  );
}

function difference(before: Matrix, after: Matrix): Matrix {
  return before.map((row, i) =>
    row.map((value, j) => {
      const changed = after[i][j];
      return value === null || changed === null ? null : changed - value;
    }),
  );
}

function errorsOf(change: Matrix): { i: number; j: number; size: number }[] {
  return change.flatMap((row, i) =>
    row
      .slice(0, i)
      .flatMap((value, j) => (value === null ? [] : [{ i, j, size: Math.abs(value) }])),
  );
}

function meanSize(errors: readonly { size: number }[]): number {
  return average(errors.map(({ size }) => size));
}

function heatMaps(
  names: readonly string[],
  before: Matrix,
  after: Matrix,
  change: Matrix,
): HeatChart[] {
  const harm = change.map((row) => row.reduce<number>((sum, value) => sum + (value ?? 0) ** 2, 0));
  const shown = ranked([...names.keys()], (i) => harm[i])
    .slice(0, MOST_CHARTED)
    .sort((a, b) => a - b);
  const map = (title: string, matrix: Matrix, limit: number): HeatChart => {
    const cell = (value: number | null): number | null =>
      value === null ? null : roundTo(value, 2);
    const values = shown.map((i) => shown.map((j) => cell(matrix[i][j])));
    return { kind: 'heat', title, labels: shown.map((i) => names[i]), values, limit };
  };
  const largest = Math.max(...shown.flatMap((i) => shown.map((j) => Math.abs(change[i][j] ?? 0))));
  return [
    map('Correlations in the source', before, 1),
    map('Correlations in the release', after, 1),
    map(
      'Release less source',
      change,
      Math.max(1, Math.ceil(largest / SMALLEST_SCALE)) * SMALLEST_SCALE,
    ),
  ];
}
