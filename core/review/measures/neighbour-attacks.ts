import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { embed } from '../../distance/embedding.ts';
import { buildTree } from '../../distance/kd-tree.ts';
import { findNeighbours } from '../../distance/neighbours.ts';
import { sampleTable } from '../../distance/sample.ts';
import { rankScale } from '../../distance/scales.ts';
import { shareEstimate } from '../../stats/estimate.ts';
import type { Column } from '../../table/table.ts';
import type { Trial } from '../evidence/trial.ts';
import { cellsOf, selectColumns } from './columns.ts';
import { excessOf, type Excess } from './excess.ts';

export const MOST_TARGETS = 600;
/** A guessed number is right if it lies within this share of the rows from the true one. */
const CLOSE_ENOUGH = 0.05;

/** The trial with only as many real rows as are attacked. */
export function withTargets(trial: Trial, random: RandomStream): Trial {
  const [inside, outside] = [trial.inside, trial.outside].map((table) =>
    sampleTable(table, MOST_TARGETS, random),
  );
  return { ...trial, inside, outside };
}

/** Two files each hold half of a person's columns: do both halves lead to the same released row? */
export function linking(trial: Trial, columns: readonly string[], progress: Progress): Excess {
  const [first, second] = [0, 1].map((side) =>
    nearestReleased(
      trial,
      columns.filter((_, i) => i % 2 === side),
      partOf(progress, side / 2, (side + 1) / 2),
    ),
  );
  const [seen, chance] = first.map((rows, table) =>
    shareEstimate(rows.filter((row, target) => row === second[table][target]).length, rows.length),
  );
  return excessOf(seen, chance);
}

/** Is the secret of the released row that best fits the known columns also the person's? */
export function inferring(
  trial: Trial,
  known: readonly string[],
  secret: string,
  progress: Progress,
): Excess {
  const [released, ...real] = [trial.release, trial.inside, trial.outside].map(
    (table) => selectColumns(table, [secret]).columns[0],
  );
  const [seen, chance] = nearestReleased(trial, known, progress).map((rows, table) => {
    const isRight = judgeOfGuesses(released, real[table]);
    return shareEstimate(rows.filter(isRight).length, rows.length);
  });
  return excessOf(seen, chance);
}

/** For the rows inside and for those outside, the released row that is nearest in these columns. */
function nearestReleased(
  { release, inside, outside }: Trial,
  columns: readonly string[],
  progress: Progress,
): Int32Array[] {
  const [released, ...targets] = embed(
    [release, inside, outside].map((table) => selectColumns(table, columns)),
  );
  const tree = buildTree(released);
  return targets.map(
    (points, side) =>
      findNeighbours(tree, points, { progress: partOf(progress, side / 2, (side + 1) / 2) }).rows,
  );
}

function judgeOfGuesses(guesses: Column, truths: Column): (row: number, target: number) => boolean {
  if (guesses.type === 'text' && truths.type === 'text') {
    return (row, target) =>
      guesses.labels[guesses.codes[row]] === truths.labels[truths.codes[target]];
  }
  const [guessed, real] = [cellsOf(guesses), cellsOf(truths)];
  const rank = rankScale(Float64Array.from(guessed));
  return (row, target) =>
    Number.isNaN(guessed[row]) || Number.isNaN(real[target])
      ? Number.isNaN(guessed[row]) === Number.isNaN(real[target])
      : Math.abs(rank(guessed[row]) - rank(real[target])) <= CLOSE_ENOUGH;
}
