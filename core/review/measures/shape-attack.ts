import type { Progress } from '../../base/progress.ts';
import { rankScale } from '../../distance/scales.ts';
import { decompose, scoresOf } from '../../spectral/decompose.ts';
import { aucEstimate, type Estimate } from '../../stats/estimate.ts';
import { thinned } from '../../stats/lists.ts';
import { normalQuantile } from '../../stats/normal.ts';
import type { Trial } from '../evidence/trial.ts';
import { numericPairs } from './columns.ts';

const MOST_COLUMNS = 120;
const MOST_COLUMNS_PER_ROW = 0.8;
/** With fewer columns than this for each row, the attack has nothing to work with. */
const FEWEST_COLUMNS_PER_ROW = 0.005;

/**
 * Guesses membership from how well a row fits the release's covariance. In a wide table each row
 * leaves a mark there, which no search for neighbours sees. Undefined where the table is too narrow.
 */
export function shapeAttack(
  { inside, outside, release, share }: Trial,
  progress: Progress,
): Estimate | undefined {
  const all = numericPairs({ original: inside, release }).map(({ before }) =>
    inside.columns.indexOf(before),
  );
  // The attack's strength grows as columns^1.5 / rows, so a rehearsal on fewer rows gets fewer
  // columns, to stand for the real release.
  const width = Math.min(
    Math.round(all.length * share ** (2 / 3)),
    MOST_COLUMNS,
    Math.floor(release.rowCount * MOST_COLUMNS_PER_ROW),
  );
  if (width < 2 || width < release.rowCount * FEWEST_COLUMNS_PER_ROW) return undefined;

  const scored = thinned(all, width).map((position) => {
    const values = [release, inside, outside].map(({ columns }) => {
      const column = columns[position];
      return column.type === 'text' ? new Float64Array(0) : column.values;
    });
    return values.map(normalScorer(values[0]));
  });
  const decomposition = decompose(
    scored.map(([released]) => released),
    { standardise: true, progress },
  );
  const misfit = (table: number): Float64Array => {
    const sums = new Float64Array(scored[0][table].length);
    for (const scores of scoresOf(
      scored.map((column) => column[table]),
      decomposition,
    )) {
      scores.forEach((score, row) => (sums[row] += score * score));
    }
    return sums;
  };
  return aucEstimate(misfit(1), misfit(2));
}

/** Normal scores by the ranks of `model`, so that heavy tails do not drown the signal. */
function normalScorer(model: Float64Array): (values: Float64Array) => Float64Array {
  const rank = rankScale(model);
  return (values) =>
    values.map((value) => (Number.isNaN(value) ? 0 : normalQuantile(rank(value) + 0.5)));
}
