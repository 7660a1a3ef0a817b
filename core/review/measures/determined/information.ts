import { BINS } from './traits.ts';

/** Twice the log of the odds against chance, from which a dependence counts. */
const LEAST_EVIDENCE = 20;

const entropyOf = (counts: Int32Array, total: number): number =>
  counts.reduce(
    (sum, count) => (count > 0 ? sum - (count / total) * Math.log(count / total) : sum),
    0,
  );

const heldIn = (counts: Int32Array): number =>
  counts.reduce((held, count) => held + Number(count > 0), 0);

/**
 * The share of the outcomes' entropy that the bins in those rows explain, of whatever shape the
 * dependence is, less what chance would (Theil's U, with Miller and Madow's correction).
 */
export function explainedShare(outcomes: Uint8Array, bins: Uint8Array, rows: Int32Array): number {
  const { length } = rows;
  const [joint, ofOutcomes, ofBins] = [BINS * BINS, BINS, BINS].map((size) => new Int32Array(size));
  for (let i = 0; i < length; i++) joint[outcomes[i] * BINS + bins[rows[i]]]++;
  joint.forEach((count, cell) => {
    ofOutcomes[Math.floor(cell / BINS)] += count;
    ofBins[cell % BINS] += count;
  });
  const entropy = entropyOf(ofOutcomes, length);
  const byChance = ((heldIn(ofOutcomes) - 1) * (heldIn(ofBins) - 1)) / (2 * length);
  const information = entropy + entropyOf(ofBins, length) - entropyOf(joint, length) - byChance;
  return 2 * length * information > LEAST_EVIDENCE ? information / entropy : 0;
}
