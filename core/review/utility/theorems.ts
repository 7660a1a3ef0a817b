import type { Recipe } from '../../recipe/recipe.ts';
import { shareEstimate, Z_95, type Estimate } from '../../stats/estimate.ts';
import { average, ranked } from '../../stats/lists.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import type { Chart } from '../../wording/chart.ts';
import { decimal } from '../../wording/numbers.ts';
import { count } from '../../wording/text.ts';
import type { Check } from '../check.ts';
import { theoryColumns } from '../evidence/theory.ts';
import type { Figure } from '../finding.ts';
import { pointRow } from '../interval-chart.ts';
import { crossErrors } from '../measures/covariance-errors.ts';
import { exactRelations } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { samplingNote } from '../wording.ts';

const MOST_CHARTED = 12;

interface MeanError {
  readonly name: string;
  /** In standard errors. */
  readonly error: number;
}

export const theorems: Check = {
  id: 'theorems',
  title: 'Means and covariances',
  question: 'Are the errors as large as the paper’s theorems predict, and no larger?',
  trouble: 'its errors are larger than predicted',
  method:
    'By Theorems 1 and 2 of Perkonoja and Virta, paper mode adds an error as large as the sampling error to each mean (but for P, whose means are exact) and to each covariance between principal components. Errors are given in those standard errors, so 95% should lie within ±1.96. Complete numeric columns and up to ten leading components are examined, on all rows. Moments mode should add no error.',

  run(evidence, _, progress) {
    const theory = theoryColumns(evidence, evidence.provenance);
    if ('skipped' in theory) return theory;
    const { recipe } = theory.provenance;
    const root = Math.sqrt(evidence.original.rowCount);
    const means = theory.columns.map(({ before, after }) => {
      progress(0);
      const [real, released] = [before, after].map(({ values }) => meanAndSpread(values));
      const shift = (released.mean - real.mean) / real.spread;
      // With the release's mean, an exact error would give the source's.
      return {
        name: before.name,
        error: root * (Math.abs(shift) < 1e-6 ? shift : evidence.blur.statistic(shift)),
      };
    });
    const crosses = crossErrors(theory, root, progress);
    const errors = [...means.map(({ error }) => error), ...crosses];
    const beyond = errors.filter((error) => Math.abs(error) > Z_95).length;
    // Correlated columns err together, so for the interval the means count as one trial.
    const trials = crosses.length + 1;
    const outside = shareEstimate((beyond / errors.length) * trials, trials);

    return {
      status: judge(outside, LIMITS.outsideBand),
      summary: `${count(errors.length - beyond)} of ${count(errors.length)} errors lie within the band that the theorems give. ${consequenceOf(recipe, errors)}`,
      figures: figuresOf(recipe, outside, means, crosses),
      charts: chartsOf(means),
      remedy: exactRelations(theory.provenance),
      ...samplingNote(theory.note),
    };
  },
};

function typical(errors: readonly number[]): number {
  return Math.sqrt(average(errors.map((error) => error * error)));
}

function consequenceOf({ mode, variant }: Recipe, errors: readonly number[]): string {
  return mode === 'paper'
    ? `Analysts should widen the standard errors of ${variant === 'P' ? 'covariances' : 'means and covariances'} by a factor of ${decimal(Math.SQRT2)}.`
    : `Their typical size is ${decimal(typical(errors))} standard errors; moments mode aims for none.`;
}

function figuresOf(
  { mode, variant }: Recipe,
  outside: Estimate,
  means: readonly MeanError[],
  crosses: readonly number[],
): Figure[] {
  // The sizes that the theorems predict, in standard errors.
  const meanError = mode === 'paper' && variant !== 'P' ? 1 : 0;
  const crossError = mode === 'paper' ? 1 : 0;
  return [
    {
      label: 'Errors outside their 95% band',
      unit: 'share',
      ...outside,
      reference: 0.05 * crossError,
    },
    {
      label: 'Typical error of a mean, in standard errors',
      unit: 'number',
      value: typical(means.map(({ error }) => error)),
      reference: meanError,
    },
    {
      label: 'Typical error of a covariance, in standard errors',
      unit: 'number',
      value: typical(crosses),
      reference: crossError,
    },
    {
      label: 'Factor for the standard error of a mean',
      unit: 'number',
      value: Math.sqrt(1 + meanError),
      reference: 1,
    },
    {
      label: 'Factor for the standard error of a covariance',
      unit: 'number',
      value: Math.sqrt(1 + crossError),
      reference: 1,
    },
  ];
}

function chartsOf(means: readonly MeanError[]): Chart[] {
  return [
    {
      kind: 'intervals',
      title:
        means.length > MOST_CHARTED
          ? `The ${MOST_CHARTED} largest errors in the means`
          : 'Errors in the means',
      xLabel: 'Error, in standard errors',
      unit: 'number',
      rows: ranked(means, ({ error }) => Math.abs(error))
        .slice(0, MOST_CHARTED)
        .map(({ name, error }) => pointRow(name, error)),
      marks: [
        { label: 'Band starts', value: -Z_95 },
        { label: 'Band ends', value: Z_95 },
      ],
    },
  ];
}
