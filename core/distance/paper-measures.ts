import type { Progress } from '../base/progress.ts';
import { buildTree, type KdTree } from './kd-tree.ts';
import { findNeighbours } from './neighbours.ts';
import { pointsOf } from './points.ts';

/** The paper's tolerance for calling two rows the same. */
const MATCH_DISTANCE = 1e-6;

interface PaperMeasures {
  /** The mean unscaled distance from a released row to the nearest original. */
  readonly euc: number;
  /** The share of released rows that equal an original. */
  readonly matches: number;
}

/** Indexes complete numeric columns once, for any number of releases. */
export function indexColumns(original: readonly Float64Array[]): KdTree {
  return buildTree(pointsOf(original));
}

export function paperMeasures(
  original: KdTree,
  release: readonly Float64Array[],
  progress?: Progress,
): PaperMeasures {
  const { distances } = findNeighbours(original, pointsOf(release), { progress });
  let sum = 0;
  let matches = 0;
  for (let i = 0; i < distances.length; i++) {
    sum += distances[i];
    if (distances[i] < MATCH_DISTANCE) matches++;
  }
  return { euc: sum / distances.length, matches: matches / distances.length };
}
