import { deriveKey, type Key } from '../../base/key.ts';
import { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { ranked } from '../../stats/lists.ts';
import type { Task } from '../../threads/task.ts';
import type { Feature } from '../../trees/split.ts';
import { isMeasure, type Field } from '../field.ts';
import type { MethodParameters, Setting } from '../parameters.ts';
import { fitAmounts, fitLabels, fitPresence } from './margins/fit-margin.ts';
import { segmentFinder, type Margin } from './margins/margin.ts';
import { scaleOf, type Scale } from './scale.ts';

/** One thing to draw for each row: whether a field is filled, or its value where it is. */
export interface Variable {
  readonly field: number;
  readonly part: 'presence' | 'value';
  readonly margin: Margin;
  readonly scale: Scale;
  /** Its released values are known beforehand, and the others are drawn to suit them. */
  readonly isGiven: boolean;
}

/** A variable in the rows of one table. As a feature, bin 0 holds the rows where it does not apply. */
export interface Encoded extends Feature {
  /** -1 where it does not apply. */
  readonly segments: Int32Array;
  /** 0 where it does not apply. */
  readonly scores: Float64Array;
}

export const isRandom = ({ margin }: Variable): boolean => margin.shares.length > 1;

type Origin = 'given' | 'drawn' | 'computed';

interface Sample {
  readonly fields: readonly Field[];
  readonly origins: readonly Origin[];
  readonly parameters: MethodParameters;
  readonly key: Key;
}

/** Each field is a part. */
export const margins: Task<Sample, Variable[]> = {
  name: 'margins',
  prepare:
    ({ fields, origins, parameters, key }) =>
    (j) =>
      variablesOf(fields[j], j, origins[j], {
        parameters,
        random: new RandomStream(deriveKey(key, 'margin', j)),
      }),
};

/** Whether a field is filled, and then its value, unless it has none or that is computed. */
export function variablesOf(
  source: Field,
  field: number,
  origin: Origin,
  setting: Setting,
): Variable[] {
  const variable = (part: Variable['part'], margin: Margin): Variable => {
    return {
      field,
      part,
      margin,
      scale: scaleOf(margin, setting.parameters),
      isGiven: origin === 'given',
    };
  };
  const presence = fitPresence(source, setting);
  if (origin === 'computed' || !presence.values.includes(1))
    return [variable('presence', presence)];
  const margin = isMeasure(source) ? fitAmounts(source, setting) : fitLabels(source, setting);
  return [variable('presence', presence), variable('value', margin)];
}

/**
 * The order in which the variables are drawn. Fuller columns come first, as they tend to say which
 * of the others apply to a person; among those equally full, labels come before amounts.
 */
export function inDrawingOrder(ofFields: readonly Variable[][]): Variable[] {
  return ranked(ofFields, ([{ margin, isGiven }, value]) => {
    const filled = value ? margin.shares[margin.shares.length - 1] : 0;
    return isGiven ? 2 : filled - (value?.margin.kind === 'smooth' ? 1e-9 : 0);
  }).flat();
}

export function encode({ part, margin, scale }: Variable, values: Float64Array): Encoded {
  const { middles, slopes, binOf, binCount } = scale;
  const edges = margin.kind === 'smooth' ? margin.edges : null;
  const segmentOf = segmentFinder(margin);
  const segments = new Int32Array(values.length).fill(-1);
  const scores = new Float64Array(values.length);
  const bins = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = part === 'presence' ? +!Number.isNaN(values[row]) : values[row];
    if (Number.isNaN(value)) continue;
    const i = (segments[row] = segmentOf(value));
    const within = edges ? clamp(value, edges[i], edges[i + 1]) - (edges[i] + edges[i + 1]) / 2 : 0;
    scores[row] = middles[i] + slopes[i] * within;
    bins[row] = binOf[i];
  }
  return { segments, scores, bins, binCount, ordered: margin.kind !== 'nominal' };
}
