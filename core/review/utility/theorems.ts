import { partOf, type Progress } from '../../base/progress.ts';
import { count } from '../../base/wording.ts';
import { shareEstimate, Z_95 } from '../../distance/estimate.ts';
import { meanAndSpread } from '../../distance/scales.ts';
import { decompose, scoresOf } from '../../spectral/decompose.ts';
import { centre, crossProducts } from '../../table/moments.ts';
import type { Check } from '../check.ts';
import { theoryColumns, type TheoryColumns } from '../evidence/theory.ts';
import { average, ranked } from '../lists.ts';
import { exactRelations } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';
import { decimal, samplingNote } from '../wording.ts';

const MOST_CHARTED = 12;
const MOST_COMPONENTS = 10;

export const theorems: Check = {
  id: 'theorems',
  title: 'Means and covariances',
  question: 'Are the errors as large as the paper’s theorems predict, and no larger?',
  trouble: 'its errors are larger than predicted',
  method:
    'By Theorems 1 and 2 of Perkonoja and Virta, paper mode adds an error as large as the sampling error to each mean (but for P, whose means are exact) and to each covariance between principal components. Errors are given in those standard errors, so 95% should lie within ±1.96. Complete numeric columns and up to ten leading components are examined, on all rows. Moments mode should add no error.',

  run(evidence, _, progress) {
    const theory = theoryColumns(evidence, evidence.making);
    if ('skipped' in theory) return theory;
    const { mode, variant } = theory.making.recipe;
    const root = Math.sqrt(evidence.original.rowCount);
    const means = theory.columns.map(({ before, after }) => {
      progress(0);
      const [real, released] = [before, after].map(({ values }) => meanAndSpread(values));
      return { name: before.name, error: (root * (released.mean - real.mean)) / real.spread };
    });
    const crosses = crossErrors(theory, root, progress);
    const errors = [...means.map(({ error }) => error), ...crosses];
    const beyond = errors.filter((error) => Math.abs(error) > Z_95).length;
    // Correlated columns err together, so for the interval the means count as one trial.
    const trials = crosses.length + 1;
    const outside = shareEstimate((beyond / errors.length) * trials, trials);

    const isPaper = mode === 'paper';
    const [meanError, crossError] = [+(isPaper && variant !== 'P'), +isPaper];
    const consequence = isPaper
      ? `Analysts should widen the standard errors of ${variant === 'P' ? 'covariances' : 'means and covariances'} by a factor of ${decimal(Math.SQRT2)}.`
      : `Their typical size is ${decimal(typical(errors))} standard errors; moments mode aims for none.`;
    return {
      status: judge(outside, LIMITS.outsideBand),
      summary: `${count(errors.length - beyond)} of ${count(errors.length)} errors lie within the band that the theorems give. ${consequence}`,
      figures: [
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
      ],
      charts: [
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
            .map(({ name, error }) => ({
              label: name,
              tone: 'release',
              value: error,
              low: error,
              high: error,
            })),
          marks: [
            { label: 'Band starts', value: -Z_95 },
            { label: 'Band ends', value: Z_95 },
          ],
        },
      ],
      remedy: exactRelations(theory.making),
      ...samplingNote(theory.note),
    };
  },
};

function typical(errors: readonly number[]): number {
  return Math.sqrt(average(errors.map((error) => error * error)));
}

/** The release's correlations between the source's components, which are zero in the source. */
function crossErrors({ columns }: TheoryColumns, root: number, progress: Progress): number[] {
  const decomposition = decompose(
    columns.map(({ before }) => before.values),
    { standardise: false, progress: partOf(progress, 0, 0.6) },
  );
  const leading = { ...decomposition, weights: decomposition.weights.slice(0, MOST_COMPONENTS) };
  const scores = scoresOf(
    columns.map(({ after }) => after.values),
    leading,
    partOf(progress, 0.6, 0.9),
  );
  scores.forEach(centre);
  return crossProducts(scores).flatMap((row, k) =>
    Array.from(row.subarray(0, k), (product) => product * root),
  );
}
