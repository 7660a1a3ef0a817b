import { applySplit, bestSplit, leastInSample, type Feature, type Targets } from './split.ts';

/** A tree is grown on so many rows, and each split chosen on so many of those. */
const TRAINING_ROWS = 10_000;
const SAMPLE_ROWS = 2048;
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

export interface Classes {
  readonly classOf: Uint8Array;
  readonly classCount: number;
}

/**
 * Grows a tree on the source that predicts the classes from what has been decided, and sends the
 * released rows down it. It splits only where the gain is far beyond chance, so the leaves carry
 * the population's structure and not the sample's accidents. Source rows are in random order.
 */
export function growLeaves(
  root: Leaf,
  classes: Classes,
  { features, releasedBins }: Decided,
  { leastRows, strictness }: { leastRows: number; strictness: number },
): Leaf[] {
  const grow = (leaf: Leaf, training: Int32Array, depth: number): Leaf[] => {
    if (leaf.source.length < 2 * leastRows || leaf.released.length === 0 || depth === MOST_DEPTH)
      return [leaf];
    const sample = training.subarray(0, SAMPLE_ROWS);
    const targets = classTargets(sample, classes, features.length, strictness);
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

const X_LOG_X = Float64Array.from({ length: SAMPLE_ROWS + 1 }, (_, x) =>
  x === 0 ? 0 : x * Math.log(x),
);

/** Gains are log-likelihoods. Only the classes that occur among `rows` take up room. */
function classTargets(
  rows: Int32Array,
  { classOf, classCount }: Classes,
  featureCount: number,
  strictness: number,
): Targets {
  const renumbered = new Int32Array(classCount).fill(-1);
  const classes = new Int32Array(rows.length);
  let width = 0;
  for (let i = 0; i < rows.length; i++) {
    const id = classOf[rows[i]];
    if (renumbered[id] < 0) renumbered[id] = width++;
    classes[i] = renumbered[id];
  }
  return {
    width,
    tally: (bins, sums, counts) => tallyClasses(rows, classes, width, bins, sums, counts),
    gain(left, leftCount, total, count) {
      let gain = X_LOG_X[count] - X_LOG_X[leftCount] - X_LOG_X[count - leftCount];
      for (let d = 0; d < width; d++) {
        gain += X_LOG_X[left[d] | 0] + X_LOG_X[(total[d] - left[d]) | 0] - X_LOG_X[total[d] | 0];
      }
      return gain;
    },
    penalty({ ordered }, usedBins) {
      const cuts = ordered ? Math.log(usedBins - 1) : (usedBins - 2) * Math.LN2;
      return strictness * (width - 1 + Math.log(featureCount) + cuts);
    },
  };
}

function tallyClasses(
  rows: Int32Array,
  classes: Int32Array,
  width: number,
  bins: Uint8Array,
  sums: Float64Array,
  counts: Int32Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    const bin = bins[rows[i]];
    counts[bin]++;
    sums[bin * width + classes[i]]++;
  }
}
