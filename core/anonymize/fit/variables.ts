import type { Key } from '../../base/key.ts';
import { ranked } from '../../stats/lists.ts';
import type { Task } from '../../threads/task.ts';
import { isMeasure, type Field } from '../field.ts';
import type { Margin } from '../model/margin.ts';
import { scaleOf } from '../model/scale.ts';
import type { Variable } from '../model/variable.ts';
import { settingFor, type Setting } from '../noise.ts';
import { fitAmounts, fitLabels, fitPresence } from './fit-margin.ts';

/** Where a field's released values come from. */
export type Origin = 'given' | 'drawn' | 'computed';

interface Sample extends Pick<Setting, 'parameters' | 'units'> {
  readonly fields: readonly Field[];
  readonly origins: readonly Origin[];
  readonly key: Key;
}

/** Each field is a part. */
export const margins: Task<Sample, Variable[]> = {
  name: 'margins',
  prepare: (sample) => (j) =>
    variablesOf(
      sample.fields[j],
      j,
      sample.origins[j],
      settingFor(sample, sample.key, 'margin', j),
    ),
};

/** Whether a field is filled, and then its value, unless it has none or that is computed. */
function variablesOf(source: Field, field: number, origin: Origin, setting: Setting): Variable[] {
  // An offset is added to its base, so its size counts and not its rank.
  const valueWeight = isMeasure(source) && source.isOffset ? 1 : setting.parameters.valueWeight;
  const variable = (part: Variable['part'], margin: Margin): Variable => {
    return {
      field,
      part,
      margin,
      scale: scaleOf(margin, valueWeight),
      isGiven: origin === 'given',
    };
  };
  const presence = fitPresence(source, setting);
  if (origin === 'computed' || !presence.values.includes(1))
    return [variable('presence', presence)];
  const margin = isMeasure(source)
    ? fitAmounts(source, origin === 'given', setting)
    : fitLabels(source, setting);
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
