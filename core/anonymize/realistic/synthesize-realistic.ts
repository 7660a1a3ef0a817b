import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { sharedCopy, sharedValues } from '../../threads/shared-memory.ts';
import { runParts } from '../../threads/threads.ts';
import { isGroupBy, isMeasure, type Drawn, type Field, type Measure } from '../field.ts';
import type { MethodParameters } from '../parameters.ts';
import type { Plan } from '../plan/plan.ts';
import { addBase, withOffsets } from '../rules/offsets.ts';
import { BATCH_ROWS, batches } from './batch.ts';
import { innerRange } from './margins/fit-margin.ts';
import { rangeOf } from './margins/margin.ts';
import { withOptimalScaling } from './optimal-scaling.ts';
import { inDrawingOrder, margins } from './variables.ts';

/** Realistic mode, for rows in random order. */
export function synthesizeRealistic(
  fields: readonly Field[],
  plan: Plan,
  key: Key,
  progress: Progress,
): Drawn {
  const { parameters, variant, threshold } = plan;
  const rowCount = fields[0].values.length;
  const cells = rowCount * fields.length;
  const sampleSize = sampleSizeOf(rowCount, parameters);
  const sampled = (field: Field): Field => ({
    ...field,
    values: field.values.subarray(0, sampleSize),
  });
  const sample = withOffsets(fields.map(sampled), plan.offsets);

  const origins = fields.map((field, j) =>
    isGroupBy(field) ? 'given' : plan.leftOut.includes(j) ? 'computed' : 'drawn',
  );
  const ofFields = runParts(
    margins,
    { fields: sample, origins, parameters, key },
    { parts: fields.length, cells },
    partOf(progress, 0, 0.2),
  );
  const variables = withOptimalScaling(
    inDrawingOrder(ofFields),
    sample,
    parameters,
    partOf(progress, 0.2, 0.25),
  );

  const count = Math.ceil(rowCount / BATCH_ROWS);
  const columns = fields.map((field) =>
    isGroupBy(field) ? sharedCopy(field.values) : sharedValues(rowCount),
  );
  const groupSizes = runParts(
    batches,
    {
      variables,
      variant,
      threshold,
      parameters,
      key,
      count,
      sample: sample.map(({ values }) => values),
      released: columns,
    },
    { parts: count, cells },
    partOf(progress, 0.25, 1),
  ).flat();

  const released = fields.map((field, j) => {
    // No later repair may reach a real extreme.
    const own =
      sample[j].values.buffer === field.values.buffer ? ofFields[j][1]?.margin : undefined;
    const setting = { parameters, random: new RandomStream(deriveKey(key, 'range', j)) };
    const range =
      isMeasure(field) && (own ? rangeOf(own) : innerRange(sampled(field) as Measure, setting));
    return { ...field, ...range, values: columns[j] };
  });
  for (const offset of plan.offsets) addBase(offset, released);
  return { fields: released, groupSizes };
}

/** The size of the secret sample. */
export function sampleSizeOf(people: number, { sampleShare }: MethodParameters): number {
  return Math.max(Math.min(people, MIN_SHARED), Math.round(sampleShare * people));
}
