import { sampleTable } from '../../distance/sample.ts';
import { aucEstimate } from '../../stats/estimate.ts';
import { takeValues } from '../../table/take.ts';
import { percent } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { intervalRow, limitChart } from '../interval-chart.ts';
import { binned, propensities } from '../measures/propensity-tree.ts';
import { moreRealistic } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

const FEWEST_ROWS = 50;
const MOST_ROWS = 3000;
const NULL_FITS = 3;

export const tellApart: Check = {
  id: 'tell-apart',
  title: 'Realism',
  question: 'Can a model tell released rows from real ones?',
  trouble: 'its rows do not look real',
  method:
    'A classification tree (depth 8, at least 20 rows a leaf) learns to tell the tables apart on two thirds of the rows and is scored on the rest, as the area under the ROC curve. The propensity score pMSE is the mean squared distance of its fitted probabilities from one half; its reference is the mean of three fits with the tables’ names shuffled.',

  run({ sample, making, original, release }, random, progress) {
    const size = Math.min(sample.original.rowCount, sample.release.rowCount, MOST_ROWS);
    if (size < FEWEST_ROWS)
      return { skipped: `A model needs at least ${FEWEST_ROWS} rows of each table to learn from.` };
    const [before, after] = [sample.original, sample.release].map((table) =>
      sampleTable(table, size, random),
    );
    const features = before.columns.map((column, position) =>
      binned(column, after.columns[position]),
    );
    const isReleased = new Uint8Array(2 * size).fill(1, size);
    const order = random.permutation(2 * size);
    const training = order.slice(0, Math.round((order.length * 2) / 3)).sort();
    const testing = order.slice(training.length);
    const pmse = (fitted: Float64Array): number =>
      training.reduce((sum, row) => sum + (fitted[row] - 0.5) ** 2, 0) / training.length;

    const fitted = propensities(features, isReleased, training, order);
    const [real, released] = [0, 1].map((side) =>
      takeValues(
        fitted,
        testing.filter((row) => isReleased[row] === side),
      ),
    );
    const auc = aucEstimate(real, released);
    let reference = 0;
    for (let fit = 1; fit <= NULL_FITS; fit++) {
      progress(fit / (NULL_FITS + 1));
      const shuffled = Uint8Array.from(random.permutation(2 * size), (row) => isReleased[row]);
      reference += pmse(propensities(features, shuffled, training, training)) / NULL_FITS;
    }
    const status = judge(auc, LIMITS.tellApart);
    return {
      status,
      summary: `Shown one real and one released row, a model picks the released one ${percent(auc.value)} of the time. A coin scores 50%${status === 'pass' ? '' : ', so many released rows do not look real'}.`,
      figures: [
        { label: 'Right guesses on unseen rows (AUC)', unit: 'share', ...auc, reference: 0.5 },
        { label: 'Propensity score (pMSE)', unit: 'number', value: pmse(fitted), reference },
      ],
      charts: [
        limitChart(
          { title: 'Telling release from source', xLabel: 'Right guesses', fresh: 0.5 },
          [intervalRow('This release', auc)],
          LIMITS.tellApart,
        ),
      ],
      remedy: moreRealistic(
        making,
        'Tell analysts that single rows can hold unlikely combinations. Releasing fewer columns that depend on each other helps.',
      ),
      ...(size < Math.max(original.rowCount, release.rowCount) && {
        sampled: `Measured on ${count(size)} random rows of each table.`,
      }),
      loss: 2 * (auc.value - 0.5),
    };
  },
};
