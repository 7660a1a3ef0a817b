import { deriveKey, type Key } from '../../base/key.ts';
import { noProgress, partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import { takeCodes, takeValues } from '../../table/take.ts';
import { joinRows } from '../../table/units.ts';
import { sharedCopy } from '../../threads/shared-memory.ts';
import type { Task } from '../../threads/task.ts';
import { runParts } from '../../threads/threads.ts';
import type { Field } from '../field.ts';
import type { Plan } from '../plan/plan.ts';
import { BATCH_ROWS } from '../realistic/batch.ts';
import { decodeRows } from '../realistic/decode.ts';
import { fitModel } from '../realistic/model/fit-model.ts';
import { withOptimalScaling } from '../realistic/optimal-scaling.ts';
import { drawScores } from '../realistic/spectral-step.ts';

import { inDrawingOrder, variablesOf } from '../realistic/variables.ts';
import { drawnFields, stepsOf, targetsOf, writeTargets, type Histories } from './steps.ts';

interface Continuation {
  readonly sample: Histories;
  /** Every row holds its unit's first row, and the later ones are drawn in place, in shared memory. */
  readonly released: Histories;
  readonly plan: Plan;
  readonly key: Key;
}

/** Fewer people than this with a second row cannot be followed, and the release repeats its first. */
const FEWEST_PEOPLE = MIN_SHARED;

/** Draws every row after a unit's first, in place. A long table's units are dealt into batches. */
export function drawLaterRows(
  sample: Histories,
  released: Histories,
  plan: Plan,
  key: Key,
  progress: Progress,
): void {
  const count = Math.min(
    Math.ceil(sumOf(released.sizes) / BATCH_ROWS),
    Math.ceil(sample.sizes.length / 1000),
  );
  const fields = released.fields.map((field) => ({ ...field, values: sharedCopy(field.values) }));
  runParts(
    laterRows,
    { sample, released: { ...released, fields }, plan, key, count },
    { parts: count, cells: fields.length * sumOf(released.sizes) },
    progress,
  );
  released.fields.forEach(({ values }, j) => values.set(fields[j].values));
}

/** Each batch of units is a part. */
export const laterRows: Task<Continuation & { readonly count: number }, void> = {
  name: 'later rows',
  prepare:
    ({ sample, released, plan, key, count }) =>
    (batch, progress) => {
      const slice = ({ fields, sizes }: Histories): Histories => {
        const [from, to] = [batch, batch + 1].map((edge) =>
          Math.floor((edge * sizes.length) / count),
        );
        const [start, end] = [from, to].map((unit) => sumOf(sizes, 0, unit));
        return {
          sizes: sizes.subarray(from, to),
          fields: fields.map((field) => ({ ...field, values: field.values.subarray(start, end) })),
        };
      };
      const own = deriveKey(key, 'later rows', batch);
      continueHistories(
        { sample: slice(sample), released: slice(released), plan, key: own },
        progress,
      );
    },
};

/** One model serves every position. It is fitted as for any table, with the context as given columns. */
function continueHistories(
  { sample, released, plan, key }: Continuation,
  progress: Progress,
): void {
  const rowCount = sumOf(released.sizes) - released.sizes.length;
  const followed = sample.sizes.filter((size) => size > 1).length;
  if (rowCount === 0 || followed < FEWEST_PEOPLE || drawnFields(plan).length === 0) return;
  const random = new RandomStream(key);
  const { fields, units, givenCount } = transitionsOf(sample, plan, random);
  // One person is several rows of any count.
  const parameters = {
    ...plan.parameters,
    countNoise: plan.parameters.countNoise * Math.sqrt(units.length / followed),
  };
  const setting = { parameters, random, units };
  const computed = plan.leftOut.map((j) => plan.fields[j].name);
  const margins = fields.map((field, j) =>
    variablesOf(
      field,
      j,
      j < givenCount ? 'given' : computed.includes(field.name) ? 'computed' : 'drawn',
      setting,
    ),
  );
  const variables = withOptimalScaling(
    inDrawingOrder(margins),
    fields,
    parameters,
    partOf(progress, 0, 0.1),
  );
  const model = fitModel(
    variables,
    fields.map(({ values }) => values),
    { parameters, units, key, threshold: plan.threshold },
    partOf(progress, 0.1, 0.6),
  );
  const blocks = drawScores(model, Math.max(rowCount, 3), { variant: plan.variant, random });
  let done = 0;
  for (const step of stepsOf(released, plan)) {
    progress(0.6 + (0.4 * done) / rowCount);
    const { length } = step.rows;
    const own = blocks.map(
      (block) =>
        new Map(Array.from(block, ([v, scores]) => [v, scores.subarray(done, done + length)])),
    );
    const targets = fields.slice(givenCount).map(() => new Float64Array(length));
    decodeRows(
      model,
      own,
      [...step.context.map(({ values }) => values), ...targets],
      setting,
      noProgress,
    );
    writeTargets(released, step, targets, plan);
    done += length;
  }
}

/** Every step of the sample as one table, in random order: its context, and then what was drawn. */
function transitionsOf(
  sample: Histories,
  plan: Plan,
  random: RandomStream,
): { fields: Field[]; units: Int32Array; givenCount: number } {
  const steps = Array.from(stepsOf(sample, plan), (step) => ({
    ...step,
    fields: [...step.context, ...targetsOf(sample, step, plan)],
  }));
  const owners = joinRows(steps.map(({ units }) => units));
  const order = random.permutation(owners.length);
  const fields = steps[0].fields.map((field, j) => {
    const values = new Float64Array(owners.length);
    steps.reduce(
      (start, step) => (values.set(step.fields[j].values, start), start + step.rows.length),
      0,
    );
    return { ...field, values: takeValues(values, order) };
  });
  return { fields, units: takeCodes(owners, order), givenCount: steps[0].context.length };
}
