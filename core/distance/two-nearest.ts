import { LABEL_GAP } from './points.ts';
import { RANK_SPREAD } from './scales.ts';

export interface ScanAxis {
  readonly isLabel: boolean;
  readonly mean: number;
  /** One over the standard deviation. */
  readonly weight: number;
}

/** An unlike label, or a blank against a value, in squared standard deviations. */
const UNLIKE = LABEL_GAP / RANK_SPREAD ** 2;

/**
 * The distances to the two nearest rows, each `within` at most. A plain scan, with no tree to
 * build, will do for a person who is extreme on the first axis: that rules out most rows at once.
 */
export function twoNearest(
  person: Float64Array,
  columns: readonly (Float64Array | Int32Array)[],
  axes: readonly ScanAxis[],
  within: number,
  skipEqual: boolean,
): [number, number] {
  const [first] = columns;
  const [extreme] = person;
  let nearest = within * within;
  let next = nearest;
  let reach = within / axes[0].weight;
  for (let row = 0; row < first.length; row++) {
    if (Math.abs(first[row] - extreme) > reach) continue;
    let sum = 0;
    for (let a = 0; a < axes.length && sum < next; a++) {
      const cell = columns[a][row];
      const gap = (cell - person[a]) * axes[a].weight;
      if (axes[a].isLabel) sum += cell === person[a] ? 0 : UNLIKE;
      else sum += Number.isNaN(gap) ? blankGap(cell, person[a], axes[a]) : gap * gap;
    }
    if (sum >= next || (skipEqual && sum === 0)) continue;
    next = Math.max(sum, nearest);
    nearest = Math.min(sum, nearest);
    reach = Math.sqrt(next) / axes[0].weight;
  }
  return [Math.sqrt(nearest), Math.sqrt(next)];
}

/** A blank lies at the mean, and to one side. */
function blankGap(a: number, b: number, { mean, weight }: ScanAxis): number {
  const known = Number.isNaN(a) ? b : a;
  return Number.isNaN(known) ? 0 : ((known - mean) * weight) ** 2 + UNLIKE / 2;
}
