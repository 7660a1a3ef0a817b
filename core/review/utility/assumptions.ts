import { decompose } from '../../spectral/decompose.ts';
import { Z_95 } from '../../stats/estimate.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import type { Chart } from '../../wording/chart.ts';
import { count, counted } from '../../wording/text.ts';
import { worst, type Check } from '../check.ts';
import { theoryColumns } from '../evidence/theory.ts';
import { USE_MOMENTS } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { columnNames, samplingNote } from '../wording.ts';

const MOST_COMPONENTS = 12;
/** Over √n: the log ratio that two equal eigenvalues pass in one sample of 20 (Rayleigh, scale 2). */
const WIDEST_CHANCE_GAP = 4.9;
/** Skewness and excess kurtosis past which a column is far from normal, sampling error aside. */
const MOST_SKEW = 1;
const MOST_KURTOSIS = 2;

export const assumptions: Check = {
  id: 'assumptions',
  title: 'The theorems’ assumptions',
  question: 'Is this the kind of data that the paper’s theorems describe?',
  trouble: 'its errors are hard to predict',
  method:
    'The theorems assume normal data with distinct eigenvalues. Two neighbouring eigenvalues, of the twelve largest, are too close if the logarithm of their ratio is under 4.9/√n, as it is in 95% of samples when they are equal. A column is far from normal if its skewness passes 1 or its excess kurtosis 2 by more than 1.96 standard errors. Moments mode does not rely on either assumption.',

  run({ sample, provenance }, _, progress) {
    const theory = theoryColumns(sample, provenance);
    if ('skipped' in theory) return theory;
    const isPaper = theory.provenance.recipe.mode === 'paper';
    const columns = theory.columns.map(({ before }) => before);
    const { singularValues } = decompose(
      columns.map(({ values }) => values),
      { standardise: !isPaper, progress },
    );
    const eigenvalues = Array.from(singularValues, (size) => size * size);
    const leading = eigenvalues.slice(0, MOST_COMPONENTS);
    const smallestGap = WIDEST_CHANCE_GAP / Math.sqrt(sample.original.rowCount);
    const close = leading
      .slice(1)
      .filter((value, k) => Math.log(leading[k] / value) < smallestGap).length;
    const skewed = columns.filter(({ values }) => isFarFromNormal(values)).map(({ name }) => name);

    return {
      status: isPaper
        ? worst([judge(close, LIMITS.closeEigenvalues), judge(skewed.length, LIMITS.nonNormal)])
        : 'pass',
      summary: summaryOf(skewed, close, isPaper),
      figures: [
        { label: 'Columns far from normal', unit: 'count', value: skewed.length },
        {
          label: 'Neighbouring eigenvalues too close to tell apart',
          unit: 'count',
          value: close,
        },
      ],
      charts: screePlot(eigenvalues),
      remedy: USE_MOMENTS,
      ...samplingNote(sample.note, theory.note),
    };
  },
};

function isFarFromNormal(values: Float64Array): boolean {
  const { mean, spread } = meanAndSpread(values);
  const moment = (power: number): number =>
    values.reduce((sum, value) => sum + ((value - mean) / spread) ** power, 0) / values.length;
  return (
    Math.abs(moment(3)) > MOST_SKEW + Z_95 * Math.sqrt(6 / values.length) ||
    Math.abs(moment(4) - 3) > MOST_KURTOSIS + Z_95 * Math.sqrt(24 / values.length)
  );
}

function summaryOf(skewed: readonly string[], close: number, isPaper: boolean): string {
  const breaches = [
    skewed.length > 0 &&
      `${columnNames(skewed)} ${skewed.length === 1 ? 'is' : 'are'} far from bell-shaped.`,
    close > 0 &&
      `${counted(close, 'pair')} of components ${close === 1 ? 'is' : 'are'} of nearly equal size.`,
  ].filter(Boolean);
  const effect = isPaper
    ? 'The predicted errors are therefore only a rough guide.'
    : 'Moments mode keeps means and covariances all the same.';
  return breaches.length > 0
    ? `${breaches.join(' ')} ${effect}`
    : 'The complete numeric columns are roughly bell-shaped, and their components differ clearly in size.';
}

function screePlot(eigenvalues: readonly number[]): Chart[] {
  const total = eigenvalues.reduce((sum, value) => sum + value, 0);
  const leading = eigenvalues.slice(0, MOST_COMPONENTS);
  return [
    {
      kind: 'lines',
      title: 'Size of each component (scree plot)',
      xLabel: 'Component',
      yLabel: 'Share of the variance',
      unit: 'share',
      labels: leading.map((_, k) => count(k + 1)),
      // Finer shares would show how far one outlier stretches the first component.
      series: [
        {
          name: 'Source',
          tone: 'source',
          values: leading.map((value) => Math.round((100 * value) / total) / 100),
        },
      ],
    },
  ];
}
