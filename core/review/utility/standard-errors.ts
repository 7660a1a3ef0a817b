import type { Progress } from '../../base/progress.ts';
import { correlationOf } from '../../stats/correlation.ts';
import { Z_95 } from '../../stats/estimate.ts';
import { average, thinned } from '../../stats/lists.ts';
import { meanAndSpread } from '../../stats/moments.ts';
import type { Column } from '../../table/table.ts';
import { decimal } from '../../wording/numbers.ts';
import { unitWords } from '../../wording/units.ts';
import type { Check } from '../check.ts';
import {
  cellsOf,
  commonestIndicatorOf,
  completeRows,
  isNumeric,
  varies,
  type Pair,
} from '../measures/columns.ts';
import { exactRelations } from '../remedies.ts';
import { judge, LIMITS } from '../thresholds.ts';

/** The secret sample and the noise on counts call for 1.05 to 1.2; smoothing adds a little. */
const LEAST_FACTOR = 1.3;
/** A slope this many standard errors past the threshold is kept 9 times in 10. */
const SAFE_MARGIN = 1.3;
const MOST_COLUMNS = 30;
/** With fewer, the usual standard error is itself no guide. */
const FEWEST_PEOPLE = 30;
/** A slope's correlation near 1 has a standard error too small to measure against. */
const LEAST_UNEXPLAINED = 0.2;

export const standardErrors: Check = {
  id: 'standard-errors',
  title: 'Standard errors',
  question: 'By how much should analysts widen their intervals?',
  trouble: 'its estimates are much less precise than its size suggests',
  method: `Anonymizing adds an error to that of sampling. A factor is √(1/s + e²), where s is the share of the people in the protected sample, and e is the root mean square of the differences between release and protected sample in standard errors: over the columns’ means and commonest labels, and over the correlations. It is at least ${LEAST_FACTOR}. The factor for slopes also covers a relation that was too weak to be kept.`,

  run({ provenance, original, release, peopleCount }, _, progress) {
    if (provenance?.recipe.mode !== 'realistic') {
      return {
        skipped: 'This applies to realistic mode. The theorems cover the other modes.',
        isNeedless: true,
      };
    }
    const { means, slopes } = standardisedErrors({ original, release }, peopleCount, progress);
    const { sampleShare } = provenance.method.parameters;
    const ofMeans = factorOf(means, sampleShare, LEAST_FACTOR);
    const leastKeptT = Math.sqrt(Math.max(0, provenance.method.threshold));
    const ofDroppedSlope = (leastKeptT + SAFE_MARGIN) / Z_95;
    const ofSlopes = factorOf(slopes, sampleShare, Math.max(ofMeans, ofDroppedSlope));
    return {
      status: judge(ofSlopes, LIMITS.standardErrors),
      summary: `Analysts should multiply standard errors by ${decimal(ofMeans)} for means and shares, and by ${decimal(ofSlopes)} for slopes and correlations${original.units ? `, after clustering them by ${unitWords(provenance.recipe.units?.kind).one}` : ''}.`,
      figures: [
        {
          label: 'Factor for the standard error of a slope',
          unit: 'number',
          value: ofSlopes,
          reference: 1,
        },
        {
          label: 'Factor for the standard error of a mean or share',
          unit: 'number',
          value: ofMeans,
          reference: 1,
        },
      ],
      charts: [],
      remedy: exactRelations(provenance),
    };
  },
};

/** How far the release's means and correlations lie from the sample's, in standard errors. */
function standardisedErrors(
  { original, release }: Pair,
  peopleCount: number,
  progress: Progress,
): Record<'means' | 'slopes', number[]> {
  const positions = thinned(
    [...original.columns.keys()].filter((j) => varies(original.columns[j])),
    MOST_COLUMNS,
  );
  const [before, after] = [original, release].map((table) =>
    positions.map((j) => numbersOf(table.columns[j], original.columns[j])),
  );
  const hasBlanks = new Set(before.filter((values) => values.includes(NaN)));
  const peopleIn = (...columns: Float64Array[]): number => {
    const sparse = columns.filter((values) => hasBlanks.has(values));
    const rows = sparse.length > 0 ? completeRows(sparse).length : original.rowCount;
    const people = (rows * peopleCount) / original.rowCount;
    return people < Math.min(FEWEST_PEOPLE, peopleCount) ? NaN : people;
  };
  const means = before.map((values, j) => {
    const [real, released] = [values, after[j]].map(meanAndSpread);
    return ((released.mean - real.mean) / real.spread) * Math.sqrt(peopleIn(values));
  });
  // Each column with its next two, which is enough for an average and keeps a long table quick.
  const slopes = before.flatMap((values, j) => {
    progress(j / before.length);
    return [j + 1, j + 2]
      .filter((k) => k < before.length)
      .map((k) => {
        const [real, released] = [before, after].map(
          (side) => correlationOf(side[j], side[k]) ?? NaN,
        );
        return (
          ((released - real) / Math.max(LEAST_UNEXPLAINED, 1 - real * real)) *
          Math.sqrt(peopleIn(values, before[k]))
        );
      });
  });
  return { means, slopes };
}

/** A column's numbers, or the indicator of the label that is commonest in `model`. */
function numbersOf(column: Column, model: Column): Float64Array {
  if (isNumeric(column) || isNumeric(model)) return cellsOf(column) as Float64Array;
  return commonestIndicatorOf(column, model);
}

/** Rounded up to a tenth, which also keeps the source's own figures out of it. */
function factorOf(errors: readonly number[], sampleShare: number, least: number): number {
  const squares = errors.filter(Number.isFinite).map((error) => error * error);
  return Math.ceil(10 * Math.max(least, Math.sqrt(1 / sampleShare + average(squares))) - 1e-9) / 10;
}
