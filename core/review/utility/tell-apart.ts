import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { sampleTable } from '../../distance/sample.ts';
import { aucEstimate, foundAt } from '../../stats/estimate.ts';
import { average } from '../../stats/lists.ts';
import { logistic } from '../../stats/logistic.ts';
import { keepRows } from '../../table/rows.ts';
import type { Table } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { rowsOfUnits } from '../../table/units.ts';
import { binned, binningOf } from '../../trees/binning.ts';
import { boostedLogits } from '../../trees/boosting.ts';
import type { Feature } from '../../trees/split.ts';
import { percent } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import { worst, type Check } from '../check.ts';
import { intervalRow, limitChart } from '../interval-chart.ts';
import { relatedPairs } from '../measures/related-pairs.ts';
import { stacked } from '../measures/stacked.ts';
import { moreRealistic } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

const FEWEST_ROWS = 50;
const MOST_ROWS = 2000;
const BINS = 32;
const FALSE_ALARMS = 0.01;

export const tellApart: Check = {
  id: 'tell-apart',
  title: 'Realism',
  question: 'Can a model tell released rows from real ones?',
  trouble: 'its rows do not look real',
  method:
    'Gradient-boosted trees learn to tell the tables apart on the rows of two thirds of the people, and are scored on the rest. They see each column, and the gaps between related dates and amounts. The figures are the area under the ROC curve, and the share of released rows that score higher than 99% of real ones. The release was fitted to these very rows, so in a small table the area comes out a few points lower than it would against fresh ones.',

  run({ unweighted, provenance, original, release }, random, progress) {
    const size = Math.min(unweighted.original.rowCount, unweighted.release.rowCount, MOST_ROWS);
    if (size < FEWEST_ROWS)
      return { skipped: `A model needs at least ${FEWEST_ROWS} rows of each table to learn from.` };
    const [before, after] = [unweighted.original, unweighted.release].map((table) =>
      sampleTable(table, size, random),
    );
    const { real, released } = heldOutLogits(before, after, random, progress);
    const [auc, unreal] = [aucEstimate(real, released), foundAt(FALSE_ALARMS, real, released)];
    const status = worst([judge(auc, LIMITS.tellApart), judge(unreal, LIMITS.unreal)]);
    return {
      status,
      summary: `Shown one real and one released row, a model picks the released one ${percent(auc.value)} of the time. A coin scores 50%.${auc.value < 0.495 ? ' Less only means that the model found nothing: a release shares its source’s chance features.' : ''}${status === 'pass' ? '' : ` It is sure of ${percent(unreal.value)} of the released rows, which hold something that real rows do not.`}`,
      figures: [
        { label: 'Right guesses on unseen rows (AUC)', unit: 'share', ...auc, reference: 0.5 },
        {
          label: 'Released rows that the model is sure of',
          unit: 'share',
          ...unreal,
          reference: FALSE_ALARMS,
        },
        {
          label: 'Propensity mean squared error (pMSE), from 0 to 0.25',
          unit: 'number',
          value: average([...real, ...released].map((logit) => (logistic(logit) - 0.5) ** 2)),
        },
      ],
      charts: [
        limitChart(
          { title: 'Telling release from source', xLabel: 'Right guesses', fresh: 0.5 },
          [intervalRow('This release', auc)],
          LIMITS.tellApart,
        ),
      ],
      remedy: moreRealistic(provenance, {
        text: 'If a column follows from others, add that rule. Else tell analysts that single rows can hold unlikely combinations.',
        goTo: { label: 'Go to the rules', place: 'Rules' },
      }),
      ...(size < Math.max(original.rowCount, release.rowCount) && {
        sampled: `Measured on ${count(size)} random rows of each table.`,
      }),
      loss: 2 * (auc.value - 0.5),
    };
  },
};

/** The model's scores for the rows that it did not learn from. The tables are equally long. */
function heldOutLogits(
  before: Table,
  after: Table,
  random: RandomStream,
  progress: Progress,
): Record<'real' | 'released', Float64Array> {
  const size = before.rowCount;
  const features = featuresOf(before, after);
  const isReleased = new Uint8Array(2 * size).fill(1, size);
  const isTested = Uint8Array.from([before, after].flatMap((table) => thirdOfUnits(table, random)));
  const training = keepRows(allRows(2 * size), (row) => !isTested[row]);
  const logits = boostedLogits(features, isReleased, training, random, progress);
  return {
    real: logits.filter((_, row) => isTested[row] && !isReleased[row]),
    released: logits.filter((_, row) => isTested[row] && isReleased[row]),
  };
}

function featuresOf(before: Table, after: Table): Feature[] {
  const related = relatedPairs({ original: before, release: after }).map(({ gaps }) => gaps);
  const pairs = [...before.columns.map((column, j) => [column, after.columns[j]]), ...related];
  // Bins from both tables, so that values which only the release has get bins of their own.
  return pairs.map((pair) => {
    const [real, released] = pair.map((column): Table => ({
      rowCount: before.rowCount,
      columns: [column],
    }));
    const [both] = stacked(real, released).columns;
    return binned([both], binningOf(both, BINS));
  });
}

/** 1 in the rows of a random third of the units, and 0 in the others. */
function thirdOfUnits(table: Table, random: RandomStream): number[] {
  const marks = new Array<number>(table.rowCount).fill(0);
  for (const rows of rowsOfUnits(table)) {
    if (random.below(3) === 0) for (const row of rows) marks[row] = 1;
  }
  return marks;
}
