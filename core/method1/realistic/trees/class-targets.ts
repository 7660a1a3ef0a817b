import { MOST_CELLS, type Feature, type Targets } from './split.ts';

/** A split is chosen on this many rows at most. */
export const SAMPLE_ROWS = 2048;
/** An ordered outcome is cut afresh in each node, into about so many equal classes. */
const RANK_CLASSES = 5;

const X_LOG_X = Float64Array.from({ length: SAMPLE_ROWS + 1 }, (_, x) =>
  x === 0 ? 0 : x * Math.log(x),
);

/** Targets for predicting `outcome`. Gains are log-likelihoods, and the penalty is like BIC's. */
export function classTargets(
  rows: Int32Array,
  outcome: Feature,
  featureCount: number,
  strictness: number,
): Targets {
  const { classOfBin, width } = classesIn(rows, outcome);
  const classes = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) classes[i] = classOfBin[outcome.bins[rows[i]]];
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
    penalty({ ordered }, usedBins) {
      const cuts = ordered ? Math.log(usedBins - 1) : (usedBins - 2) * Math.LN2;
      return strictness * (width - 1 + Math.log(featureCount) + cuts);
    },
  };
}

/** Only the bins that occur among `rows` get a class. */
function classesIn(
  rows: Int32Array,
  { bins, binCount, ordered }: Feature,
): { classOfBin: Uint8Array; width: number } {
  const counts = new Int32Array(binCount);
  for (let i = 0; i < rows.length; i++) counts[bins[rows[i]]]++;
  const classRows = ordered ? rows.length / RANK_CLASSES : 1;
  const classOfBin = new Uint8Array(binCount);
  let width = 0;
  for (let bin = 0, inClass = classRows; bin < binCount; bin++) {
    if (counts[bin] === 0) continue;
    if (inClass >= classRows || counts[bin] >= classRows) [inClass, width] = [0, width + 1];
    classOfBin[bin] = width - 1;
    inClass += counts[bin];
  }
  return { classOfBin, width };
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
  for (let i = 0; i < rows.length; i++)
    tallies[(Math.imul(bins[rows[i]], width) + classes[i]) | 0]++;
  for (let bin = 0, cell = 0; bin < binCount; bin++) {
    for (const end = cell + width; cell < end; cell++) {
      counts[bin] += sums[cell] = tallies[cell];
      tallies[cell] = 0;
    }
  }
}
