import type { Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import type { Variant } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { leavesOf } from '../../trees/tree.ts';
import type { MethodParameters } from '../parameters.ts';
import { decodeRows } from './decode.ts';
import { fitModel } from './model/fit-model.ts';
import { drawScores } from './spectral-step.ts';
import type { Variable } from './variables.ts';

/** Plain data, so that any thread can run it. */
export interface BatchTask {
  readonly variables: readonly Variable[];
  /** Each field's values in the batch's rows of the secret sample. */
  readonly sample: readonly Float64Array[];
  /** The released values of the fields that are given; null for those to draw. */
  readonly given: readonly (Float64Array | null)[];
  readonly rowCount: number;
  readonly variant: Variant;
  readonly threshold: number;
  readonly parameters: MethodParameters;
  readonly key: Key;
}

/** `groupSizes` are the rows in each leaf of the amount that has the most leaves. */
export function synthesizeBatch(
  task: BatchTask,
  progress: Progress,
): { columns: Float64Array[]; groupSizes: number[] } {
  const { variables, sample, rowCount, variant, threshold, parameters } = task;
  const random = new RandomStream(task.key);
  const model = fitModel(
    variables,
    sample,
    { parameters, random, threshold },
    partOf(progress, 0, 0.55),
  );
  const scores = drawScores(model, rowCount, { variant, random, progress: () => progress(0.6) });
  const columns = task.given.map((values) => values ?? new Float64Array(rowCount));
  decodeRows(model, scores, columns, { parameters, random }, partOf(progress, 0.65, 1));
  const groups = [...model.conditionals].flatMap(([v, { tree }]) =>
    variables[v].margin.kind === 'smooth' ? [leavesOf(tree)] : [],
  );
  const [most = []] = ranked(groups, ({ length }) => length);
  return { columns, groupSizes: most.length > 1 ? most.map((leaf) => leaf.rowCount) : [rowCount] };
}
