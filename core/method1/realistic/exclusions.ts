import type { RandomStream } from '../../base/random.ts';
import type { Labelling } from '../labels/classes.ts';
import type { Decided, Decision } from './trees/leaves.ts';
import type { Feature } from './trees/split.ts';

/** A combination is taken for impossible if chance would have given it to so many rows. */
const EXPECTED_ROWS = 10;
/** Rows tried for a swap, which keeps the counts: first in the row's own leaf, then anywhere. */
const NEAR_TRIES = 30;
const ALL_TRIES = 300;

/** Bins of one decided variable in which a class never occurs. */
interface Exclusion {
  readonly releasedBins: Uint8Array;
  readonly isExcluded: Uint8Array;
}

/**
 * Mends, in place, the few rows to which a tree gave a label that the source rules out, such as a
 * marital status to a child. A tree misses these where it splits on a near-perfect stand-in.
 */
export function mendImpossible(
  labelling: Labelling,
  decided: Decided,
  { outcomes, leaves }: Decision,
  random: RandomStream,
): void {
  const exclusions = exclusionsOf(labelling, decided);
  const allows = (row: number, label: number): boolean => {
    for (const { releasedBins, isExcluded } of exclusions[labelling.classOfLabel[label]]) {
      if (isExcluded[releasedBins[row]]) return false;
    }
    return true;
  };
  const mend = (row: number, peers: Int32Array): void => {
    for (let tried = 0; tried < ALL_TRIES; tried++) {
      const peer =
        tried < NEAR_TRIES ? peers[random.below(peers.length)] : random.below(outcomes.length);
      if (!allows(row, outcomes[peer]) || !allows(peer, outcomes[row])) continue;
      [outcomes[row], outcomes[peer]] = [outcomes[peer], outcomes[row]];
      return;
    }
    // Labels run from the commonest down. Where each is ruled out, a blank says least.
    const allowed = labelling.labelValues.findIndex((_, label) => allows(row, label));
    const fallback = allowed >= 0 ? allowed : labelling.labelValues.findIndex(Number.isNaN);
    if (fallback >= 0) outcomes[row] = fallback;
  };
  for (const { released } of leaves) {
    for (let i = 0; i < released.length; i++) {
      if (!allows(released[i], outcomes[released[i]])) mend(released[i], released);
    }
  }
}

/** For each class. Where the column is always blank, every other class is excluded, however rare. */
function exclusionsOf(
  { classOf, classCount, classOfLabel, labelValues }: Labelling,
  { features, releasedBins }: Decided,
): Exclusion[][] {
  const blankClass = classOfLabel[labelValues.findIndex(Number.isNaN)];
  const exclusions = Array.from({ length: classCount }, (): Exclusion[] => []);
  features.forEach((feature, f) => {
    const { bins, binCount } = feature;
    const table = new Int32Array(classCount * binCount);
    for (let row = 0; row < bins.length; row++) table[classOf[row] * binCount + bins[row]]++;
    const holders = exclusions.map((_, id) => table.subarray(id * binCount, (id + 1) * binCount));
    const rows = holders[0].map((_, bin) => holders.reduce((sum, counts) => sum + counts[bin], 0));
    const filled = rows.map((count, bin) => count - (holders[blankClass]?.[bin] ?? 0));
    const neverFilled = emptyBins(feature, rows, filled);
    holders.forEach((counts, id) => {
      const isExcluded = emptyBins(feature, rows, counts);
      if (id !== blankClass) neverFilled.forEach((never, bin) => (isExcluded[bin] |= never));
      if (isExcluded.includes(1))
        exclusions[id].push({ releasedBins: releasedBins[f], isExcluded });
    });
  });
  return exclusions;
}

/** The bins that lack holders beyond chance: single labels, blanks, or either end of a measure. */
function emptyBins(
  { binCount, ordered, bins }: Feature,
  rows: Int32Array,
  holders: Int32Array,
): Uint8Array {
  const leastRows = (EXPECTED_ROWS * bins.length) / holders.reduce((sum, count) => sum + count, 0);
  const isEmpty = new Uint8Array(binCount);
  const markRun = (first: number, step: number, limit: number): void => {
    let end = first;
    let covered = 0;
    for (; end !== limit && holders[end] === 0; end += step) covered += rows[end];
    if (covered >= leastRows) for (let bin = first; bin !== end; bin += step) isEmpty[bin] = 1;
  };
  for (let bin = 0; bin < (ordered ? 1 : binCount); bin++) markRun(bin, 1, bin + 1);
  if (ordered) {
    markRun(1, 1, binCount);
    markRun(binCount - 1, -1, 0);
  }
  return isEmpty;
}
