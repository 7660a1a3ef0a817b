import { log } from '../base/elementary.ts';
import { bestSplit, leastInSample, MOST_CELLS, type Feature, type Targets } from './split.ts';
import { growTree, type Tree } from './tree.ts';

/** A split is chosen on this many rows at most. */
const SAMPLE_ROWS = 2048;
const MOST_DEPTH = 24;

const X_LOG_X = Float64Array.from({ length: SAMPLE_ROWS + 1 }, (_, x) =>
  x === 0 ? 0 : x * log(x),
);

interface Pruning {
  readonly leafRows: number;
  /** By how many times a split's gain must exceed what chance would give. */
  readonly penalty: number;
  /** From `scarceRows`. */
  readonly isScarce?: Uint8Array;
  /** A further demand on each side of a split. */
  readonly isEnough?: (rows: Int32Array) => boolean;
}

/**
 * A tree that predicts `classes`, of which there are at most 64. It splits only where the gain in
 * log-likelihood clears a penalty for the search, much like BIC's. `rows` are in random order.
 */
export function growClassificationTree(
  features: readonly Feature[],
  classes: Uint8Array,
  rows: Int32Array,
  { leafRows, penalty, isScarce, isEnough }: Pruning,
): Tree<Int32Array> {
  return growTree(features, rows, {
    isEnough: (side) => side.length >= leafRows && (isEnough?.(side) ?? true),
    findSplit(node, depth) {
      if (node.length < 2 * leafRows || depth === MOST_DEPTH) return null;
      const sample = sampleOf(node, isScarce);
      const targets = classTargets(sample, classes, features.length, penalty);
      const least = leastInSample(leafRows, sample.length, node.length);
      return targets.width > 1 ? bestSplit(features, targets, least) : null;
    },
  });
}

/** A label needs about so many rows in a sample for what sets it apart to show. */
const ROWS_A_LABEL = 40;

/**
 * Marks rows of the labels that a random sample of a long table would miss, such as a small ward's.
 * Sampling by a predictor or by the outcome leaves the odds between them as they are.
 */
export function scarceRows(columns: readonly Uint8Array[]): Uint8Array | undefined {
  const rowCount = columns[0].length;
  if (rowCount <= 2 * SAMPLE_ROWS) return undefined;
  const isScarce = new Uint8Array(rowCount);
  for (const labels of columns) {
    const seen = new Int32Array(256);
    for (let row = 0; row < SAMPLE_ROWS; row++) seen[labels[row]]++;
    const wanted = seen.map((count) => (4 * count < ROWS_A_LABEL ? ROWS_A_LABEL : 0));
    for (let row = 0; row < rowCount; row++) {
      if (wanted[labels[row]] === 0) continue;
      wanted[labels[row]]--;
      isScarce[row] = 1;
    }
  }
  return isScarce.includes(1) ? isScarce : undefined;
}

function sampleOf(node: Int32Array, isScarce: Uint8Array | undefined): Int32Array {
  if (!isScarce || node.length <= SAMPLE_ROWS) return node.subarray(0, SAMPLE_ROWS);
  const sample = node.slice(0, SAMPLE_ROWS);
  for (let i = SAMPLE_ROWS, slot = 0; i < node.length && slot < SAMPLE_ROWS / 2; i++)
    if (isScarce[node[i]]) sample[slot++] = node[i];
  return sample;
}

function classTargets(
  rows: Int32Array,
  all: Uint8Array,
  featureCount: number,
  penalty: number,
): Targets {
  // Only the classes that occur in the node count.
  const numbers = new Uint8Array(256);
  const classes = new Uint8Array(rows.length);
  let width = 0;
  for (let i = 0; i < rows.length; i++) classes[i] = (numbers[all[rows[i]]] ||= ++width) - 1;
  const search = width - 1 + log(featureCount);
  return {
    width,
    tally: (feature, sums, counts) => tallyClasses(rows, classes, width, feature, sums, counts),
    gain(left, leftCount, total, count) {
      let gain = X_LOG_X[count] - X_LOG_X[leftCount] - X_LOG_X[count - leftCount];
      for (let d = 0; d < width; d++) {
        gain += X_LOG_X[left[d] | 0] + X_LOG_X[(total[d] - left[d]) | 0] - X_LOG_X[total[d] | 0];
      }
      return gain;
    },
    penalty: ({ ordered }, usedBins) =>
      penalty * (search + (ordered ? log(usedBins - 1) : (usedBins - 2) * Math.LN2)),
  };
}

// Counting in whole numbers is several times as fast as adding to floats.
const TALLIES = new Int32Array(MOST_CELLS);

function tallyClasses(
  rows: Int32Array,
  classes: Uint8Array,
  width: number,
  { bins, binCount }: Feature,
  sums: Float64Array,
  counts: Int32Array,
): void {
  const tallies = TALLIES;
  for (let i = 0, end = rows.length; i < end; i++)
    tallies[(Math.imul(bins[rows[i]], width) + classes[i]) | 0]++;
  for (let bin = 0, cell = 0; bin < binCount; bin++) {
    let count = 0;
    for (const end = cell + width; cell < end; cell++) {
      count += sums[cell] = tallies[cell];
      tallies[cell] = 0;
    }
    counts[bin] = count;
  }
}
