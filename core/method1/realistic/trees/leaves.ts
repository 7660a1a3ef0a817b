import { classTargets, SAMPLE_ROWS } from './class-targets.ts';
import { applySplit, bestSplit, leastInSample, type Feature } from './split.ts';

/** A tree is grown on this many rows at most; the others only follow it. */
const TRAINING_ROWS = 10_000;
const MOST_DEPTH = 24;

/** Source rows and released rows that are alike in what has been decided so far. */
export interface Leaf {
  readonly source: Int32Array;
  readonly released: Int32Array;
}

/** What has been decided so far: each variable's bins in the source and in the release. */
export interface Decided {
  readonly features: Feature[];
  readonly releasedBins: Uint8Array[];
}

/** Each released row's outcome, and the leaves in which they were handed out. */
export interface Decision {
  readonly outcomes: Int32Array;
  readonly leaves: readonly Leaf[];
}

/**
 * Grows a tree on the source that predicts `outcome` from what has been decided, and sends the
 * released rows down it. It splits only where the gain is far beyond chance, so the leaves carry
 * the population's structure and not the sample's accidents. Source rows are in random order.
 */
export function growLeaves(
  root: Leaf,
  outcome: Feature,
  { features, releasedBins }: Decided,
  { leastRows, strictness }: { leastRows: number; strictness: number },
): Leaf[] {
  const grow = (leaf: Leaf, training: Int32Array, depth: number): Leaf[] => {
    if (leaf.source.length < 2 * leastRows || leaf.released.length === 0 || depth === MOST_DEPTH)
      return [leaf];
    const sample = training.subarray(0, SAMPLE_ROWS);
    const targets = classTargets(sample, outcome, features.length, strictness);
    const least = leastInSample(leastRows, sample.length, leaf.source.length);
    const split = targets.width > 1 ? bestSplit(features, targets, least) : null;
    if (!split) return [leaf];
    const { bins } = features[split.feature];
    const sources = applySplit(leaf.source, bins, split);
    if (sources.some((rows) => rows.length < leastRows)) return [leaf];
    const trainings =
      training.length === leaf.source.length ? sources : applySplit(training, bins, split);
    const released = applySplit(leaf.released, releasedBins[split.feature], split);
    return [0, 1].flatMap((side) =>
      grow({ source: sources[side], released: released[side] }, trainings[side], depth + 1),
    );
  };
  return grow(root, root.source.subarray(0, TRAINING_ROWS), 0);
}
