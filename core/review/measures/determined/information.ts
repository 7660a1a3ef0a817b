import { BINS } from './traits.ts';

/** Twice the log of the odds against chance, from which a dependence counts. */
const LEAST_EVIDENCE = 20;

/** Counts of outcome by bin, of each outcome, and of each bin. They are shared, as one count is made at a time. */
const [JOINT, OF_OUTCOMES, OF_BINS] = [BINS * BINS, BINS, BINS].map((size) => new Int32Array(size));

function entropyOf(counts: Int32Array, total: number): number {
  let sum = 0;
  for (let i = 0; i < counts.length; i++)
    if (counts[i] > 0) sum += counts[i] * Math.log(total / counts[i]);
  return sum / total;
}

function heldIn(counts: Int32Array): number {
  let held = 0;
  for (let i = 0; i < counts.length; i++) held += +(counts[i] > 0);
  return held;
}

/**
 * The share of the outcomes' entropy that the bins in those rows explain, of whatever shape the
 * dependence is, less what chance would (Theil's U, with Miller and Madow's correction).
 */
export function explainedShare(outcomes: Uint8Array, bins: Uint8Array, rows: Int32Array): number {
  const { length } = rows;
  const [joint, ofOutcomes, ofBins] = [JOINT.fill(0), OF_OUTCOMES.fill(0), OF_BINS.fill(0)];
  for (let i = 0; i < length; i++) joint[outcomes[i] * BINS + bins[rows[i]]]++;
  for (let cell = 0; cell < joint.length; cell++) {
    ofOutcomes[(cell / BINS) | 0] += joint[cell];
    ofBins[cell % BINS] += joint[cell];
  }
  const entropy = entropyOf(ofOutcomes, length);
  const byChance = ((heldIn(ofOutcomes) - 1) * (heldIn(ofBins) - 1)) / (2 * length);
  const information = entropy + entropyOf(ofBins, length) - entropyOf(joint, length) - byChance;
  return 2 * length * information > LEAST_EVIDENCE ? information / entropy : 0;
}
