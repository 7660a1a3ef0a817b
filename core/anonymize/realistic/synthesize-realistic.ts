import { deriveKey, type Key } from '../../base/key.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { isGroupBy, isMeasure, type Drawn, type Field, type Measure } from '../field.ts';
import type { MethodParameters, Setting } from '../parameters.ts';
import type { Plan } from '../plan/plan.ts';
import { addBase, withOffsets } from '../rules/offsets.ts';
import { synthesizeBatch } from './batch.ts';
import { innerRange } from './margins/fit-margin.ts';
import { rangeOf } from './margins/margin.ts';
import { withOptimalScaling } from './optimal-scaling.ts';
import { inDrawingOrder, variablesOf } from './variables.ts';

/** A long table is dealt into batches, which keeps time linear in its rows and memory small. */
export const BATCH_ROWS = 50_000;

/** Realistic mode, for rows in random order. The release takes over the fields' memory. */
export function synthesizeRealistic(
  fields: readonly Field[],
  plan: Plan,
  key: Key,
  progress: Progress,
): Drawn {
  const { parameters, variant, threshold } = plan;
  const rowCount = fields[0].values.length;
  const settingFor = (...purpose: (string | number)[]): Setting => ({
    parameters,
    random: new RandomStream(deriveKey(key, ...purpose)),
  });
  const sampleSize = sampleSizeOf(rowCount, parameters);
  const sampled = (field: Field): Field => ({
    ...field,
    values: field.values.subarray(0, sampleSize),
  });
  const sample = withOffsets(fields.map(sampled), plan.offsets);

  const margins = sample.map((field, j) => {
    progress((0.2 * j) / fields.length);
    return variablesOf(
      field,
      j,
      isGroupBy(field) ? 'given' : plan.leftOut.includes(j) ? 'computed' : 'drawn',
      settingFor('margin', j),
    );
  });
  const variables = withOptimalScaling(
    inDrawingOrder(margins),
    sample,
    parameters,
    partOf(progress, 0.2, 0.25),
  );

  const count = Math.ceil(rowCount / BATCH_ROWS);
  const slice = ({ values }: Field, batch: number): Float64Array =>
    values.subarray(
      Math.floor((batch * values.length) / count),
      Math.floor(((batch + 1) * values.length) / count),
    );
  const batches = Array.from({ length: count }, (_, batch) => {
    const task = {
      variables,
      variant,
      threshold,
      parameters,
      sample: sample.map((field) => slice(field, batch)),
      given: fields.map((field) => (isGroupBy(field) ? slice(field, batch) : null)),
      rowCount: slice(fields[0], batch).length,
      key: deriveKey(key, 'batch', batch),
    };
    return synthesizeBatch(
      task,
      partOf(progress, 0.25 + (0.75 * batch) / count, 0.25 + (0.75 * (batch + 1)) / count),
    );
  });

  const released = fields.map((field, j) => {
    // No later repair may reach a real extreme.
    const own = sample[j].values.buffer === field.values.buffer ? margins[j][1]?.margin : undefined;
    const range =
      isMeasure(field) &&
      (own ? rangeOf(own) : innerRange(sampled(field) as Measure, settingFor('range', j)));
    batches.forEach(({ columns }, batch) => slice(field, batch).set(columns[j]));
    return { ...field, ...range };
  });
  for (const offset of plan.offsets) addBase(offset, released);
  return { fields: released, groupSizes: batches.flatMap(({ groupSizes }) => groupSizes) };
}

/** The size of the secret sample. */
export function sampleSizeOf(people: number, { sampleShare }: MethodParameters): number {
  return Math.max(Math.min(people, MIN_SHARED), Math.round(sampleShare * people));
}
