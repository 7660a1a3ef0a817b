import { clamp } from '../../stats/clamp.ts';
import { sumOf } from '../../stats/moments.ts';
import { snap } from '../../table/grid.ts';
import type { Field, Measure } from '../field.ts';
import { targetValues, type WeightTargets } from '../model/model.ts';

const ROUNDS = 12;
/** A step changes no weight by more than this share, so that one odd row cannot take it all. */
const LONGEST_STEP = 0.3;
/** With fewer units than this for each target, the targets are met only in part. */
const UNITS_PER_TARGET = 10;
/** In standard errors. A mean this near its target is left alone. */
const CLOSE_ENOUGH = 0.05;

/**
 * Rakes the released weights in place (Deville and Särndal, 1992), one target after another.
 * Rows of the same owner lie together, and share a weight.
 */
export function rake(
  fields: readonly Field[],
  owners: Int32Array,
  { field, total, means }: WeightTargets,
): void {
  const weight = fields[field] as Measure;
  const { values: weights, min, max } = weight;
  const ownerCount = owners[owners.length - 1] + 1;
  const damping = Math.min(1, ownerCount / (UNITS_PER_TARGET * means.length));
  const deviations = new Float64Array(weights.length);
  for (let round = 0, moved = true; moved && round < ROUNDS * damping; round++) {
    moved = false;
    for (const { field: j, level, mean } of means) {
      fillDeviations(deviations, targetValues(fields[j], level), mean);
      if (ownerCount < weights.length) averageByOwner(deviations, owners);
      if (tilt(weights, deviations, ownerCount, damping)) moved = true;
    }
    const factor = total / sumOf(weights.map((each) => each || 0));
    weights.forEach((each, row) => (weights[row] = each && clamp(each * factor, min, max)));
  }
  roundKeepingTotal(weight, owners);
}

function fillDeviations(deviations: Float64Array, values: Float64Array, mean: number): void {
  for (let row = 0; row < values.length; row++) deviations[row] = values[row] - mean || 0;
}

/** Takes a Newton step towards a weighted mean deviation of zero. False where none is needed. */
function tilt(
  weights: Float64Array,
  deviations: Float64Array,
  ownerCount: number,
  damping: number,
): boolean {
  // prettier-ignore
  let total = 0, sum = 0, squares = 0;
  for (let row = 0; row < weights.length; row++) {
    const weight = weights[row] || 0;
    total += weight;
    sum += weight * deviations[row];
    squares += weight * deviations[row] * deviations[row];
  }
  if (!(Math.abs(sum) > CLOSE_ENOUGH * Math.sqrt((total * squares) / ownerCount))) return false;
  const slope = (-damping * sum) / squares;
  for (let row = 0; row < weights.length; row++)
    weights[row] *= 1 + clamp(slope * deviations[row], -LONGEST_STEP, LONGEST_STEP);
  return true;
}

function averageByOwner(values: Float64Array, owners: Int32Array): void {
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && owners[end] === owners[start]) end++;
    values.fill(sumOf(values, start, end) / (end - start), start, end);
  }
}

/** What rounding takes from one owner goes to the next, so whole weights keep their total. */
function roundKeepingTotal({ values, grid, min, max }: Measure, owners: Int32Array): void {
  for (let start = 0, end = 1, carried = 0; start < values.length; start = end++) {
    while (end < values.length && owners[end] === owners[start]) end++;
    // A weight of zero says only that the row does not count.
    if (!(values[start] > 0)) continue;
    const wanted = values[start] + carried / (end - start);
    const rounded = clamp(snap(wanted, grid), min, max);
    carried = (wanted - rounded) * (end - start);
    values.fill(rounded, start, end);
  }
}
