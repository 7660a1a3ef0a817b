import { sumOf } from '../../stats/moments.ts';
import { extentOf } from '../../table/extent.ts';
import { isMeasure } from '../field.ts';
import { targetValues, type WeightTargets } from '../model/model.ts';
import type { Setting } from '../noise.ts';
import type { ProtectedSample } from '../protect/protected-sample.ts';
import { isComputed } from '../rules/kinds.ts';

/** A mean of fewer rows than this would tell too much of each. */
const FEWEST_ROWS = 50;

/** The sample's total of weights, and its weighted mean of every column, each with noise. */
export function fitWeightTargets(
  { rows: { fields }, first, later, settings }: ProtectedSample,
  setting: Setting,
): WeightTargets | undefined {
  const at = fields.findIndex((field) => isMeasure(field) && field.isWeight);
  if (at < 0) return undefined;
  // Calibration would part a weight from the stratum or the columns that it follows.
  const { rules } = (later ?? first).structure;
  if (
    rules.some((rule) => (isComputed(rule) || rule.kind === 'lookup') && rule.fields.includes(at))
  )
    return undefined;
  const weights = fields[at].values.map((weight) => weight || 0);
  const sampled = first.observations.fields[0].values.length;
  const means = fields.flatMap((field, j) => {
    const levels =
      isMeasure(field) || field.codes ? [undefined] : [...field.meanings.keys()].slice(1);
    return (j === at ? [] : levels).flatMap((level) => {
      const mean = noisyMean(targetValues(field, level), weights, sampled, setting);
      return Number.isFinite(mean) ? [{ field: j, level, mean }] : [];
    });
  });
  return { field: at, total: (sumOf(weights) * settings.unitCount) / sampled, means };
}

/** The noise is that of a count, in units whose value lies a usual range away. */
function noisyMean(
  values: Float64Array,
  weights: Float64Array,
  unitCount: number,
  { parameters, random }: Setting,
): number {
  const { filled, min, max } = extentOf(values);
  const apart = filled - Math.max(rowsAt(values, min), rowsAt(values, max));
  if (apart < FEWEST_ROWS) return NaN;
  let [sum, total] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    sum += weights[row] * values[row];
    total += weights[row];
  }
  const holders = (unitCount * filled) / values.length;
  return sum / total + (parameters.countNoise * random.normal() * (max - min)) / 2 / holders;
}

function rowsAt(values: Float64Array, value: number): number {
  let rows = 0;
  for (let row = 0; row < values.length; row++) rows += +(values[row] === value);
  return rows;
}
