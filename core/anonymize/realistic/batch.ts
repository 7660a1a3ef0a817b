import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { ranked } from '../../stats/lists.ts';
import type { Task } from '../../threads/task.ts';
import { leavesOf } from '../../trees/tree.ts';
import type { Plan } from '../plan/plan.ts';
import { decodeRows } from './decode.ts';
import { fitModel } from './model/fit-model.ts';
import { drawScores } from './spectral-step.ts';
import type { Variable } from './variables.ts';

/** A long table is dealt into batches, which keeps time linear in its rows and memory small. */
export const BATCH_ROWS = 50_000;

interface Batch extends Pick<Plan, 'variant' | 'threshold' | 'parameters'> {
  readonly variables: readonly Variable[];
  /** Each field's values in the secret sample. */
  readonly sample: readonly Float64Array[];
  /** In shared memory. Fields that are given hold their values, and the others are drawn in place. */
  readonly released: readonly Float64Array[];
  readonly key: Key;
}

/** Each batch is a part, with an equal share of the sample and of the released rows. */
export const batches: Task<Batch & { readonly count: number }, number[]> = {
  name: 'batches',
  prepare: (whole) => (batch, progress) => {
    const slice = (values: Float64Array): Float64Array =>
      values.subarray(
        Math.floor((batch * values.length) / whole.count),
        Math.floor(((batch + 1) * values.length) / whole.count),
      );
    const [sample, released] = [whole.sample.map(slice), whole.released.map(slice)];
    const key = deriveKey(whole.key, 'batch', batch);
    return synthesizeBatch({ ...whole, sample, released, key }, progress);
  },
};

/** Gives the rows in each leaf of the amount that has the most leaves. */
function synthesizeBatch(
  { variables, sample, released, variant, threshold, parameters, key }: Batch,
  progress: Progress,
): number[] {
  const rowCount = released[0].length;
  const model = fitModel(
    variables,
    sample,
    { parameters, key, threshold },
    partOf(progress, 0, 0.55),
  );
  const random = new RandomStream(key);
  const scores = drawScores(model, rowCount, { variant, random, progress: () => progress(0.6) });
  decodeRows(model, scores, released, { parameters, random }, partOf(progress, 0.65, 1));
  const groups = [...model.conditionals].flatMap(([v, { tree }]) =>
    variables[v].margin.kind === 'smooth' ? [leavesOf(tree)] : [],
  );
  const [most = []] = ranked(groups, ({ length }) => length);
  return most.length > 1 ? most.map((leaf) => leaf.rowCount) : [rowCount];
}
