import { noProgress, partOf, type Progress } from '../base/progress.ts';
import type { RandomStream } from '../base/random.ts';
import { aucEstimate, shareEstimate, type Interval } from '../stats/estimate.ts';
import type { Table } from '../table/table.ts';
import { embed } from './embedding.ts';
import { buildTree, type KdTree } from './kd-tree.ts';
import { findNeighbours } from './neighbours.ts';
import type { Points } from './points.ts';
import { samplePoints } from './sample.ts';

const DEFAULT_QUERIES = 2000;
/** Distances are rounded to this, so that those equal but for rounding error count as ties. */
const TIE = 1e-9;

/** A release that says nothing about who went in scores 0.5 on both. */
export interface Membership {
  /** The chance that a row that went in lies nearer the release than a row that did not. */
  readonly auc: number;
  readonly aucInterval: Interval;
  /** The share of released rows that lie nearer a row that went in than any that did not. */
  readonly closer: number;
  readonly closerInterval: Interval;
}

interface MembershipOptions {
  /** How many rows of each table look for their neighbour. All rows can be found. */
  readonly mostQueries?: number;
  readonly progress?: Progress;
}

/** `release` was made from `inside`; `outside` is from the same population. Columns must agree. */
export function measureMembership(
  inside: Table,
  outside: Table,
  release: Table,
  random: RandomStream,
  { mostQueries = DEFAULT_QUERIES, progress = noProgress }: MembershipOptions = {},
): Membership {
  progress(0);
  const [members, others, released] = embed([inside, outside, release], 2);
  const distances = (queries: Points, tree: KdTree, step: number): Float64Array =>
    findNeighbours(tree, queries, {
      progress: partOf(progress, step / 4, (step + 1) / 4),
    }).distances.map((distance) => Math.round(distance / TIE));

  const releaseTree = buildTree(released);
  const auc = aucEstimate(
    distances(samplePoints(members, mostQueries, random), releaseTree, 0),
    distances(samplePoints(others, mostQueries, random), releaseTree, 1),
  );

  // The larger side would win by its size alone.
  const size = Math.min(members.count, others.count);
  const queries = samplePoints(released, mostQueries, random);
  const toMembers = distances(queries, buildTree(samplePoints(members, size, random)), 2);
  const toOthers = distances(queries, buildTree(samplePoints(others, size, random)), 3);
  const wins = toMembers.reduce(
    (sum, d, i) => sum + (d === toOthers[i] ? 0.5 : +(d < toOthers[i])),
    0,
  );
  // Released rows share their neighbours, so the real rows' own chance layout adds to the error.
  const trials = size === 0 ? 0 : 1 / (1 / Math.max(1, queries.count) + 1 / (2 * size));
  const closer = shareEstimate((wins / Math.max(1, queries.count)) * trials, trials);

  return {
    auc: auc.value,
    aucInterval: auc.interval,
    closer: closer.value,
    closerInterval: closer.interval,
  };
}
