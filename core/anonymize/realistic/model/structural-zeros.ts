import { sumOf } from '../../../stats/moments.ts';
import type { Feature } from '../../../trees/split.ts';

/** The bins of an earlier variable in which a class never occurs, as no child is married. */
export interface StructuralZero {
  readonly feature: number;
  readonly outcome: number;
  /** For each such bin, how many rows chance would have put in its run of bins; 0 for the others. */
  readonly evidence: Float32Array;
}

const MOST_BINS = 256;

/** A tree misses these where it splits on a near-perfect stand-in for the real cause. */
export function findStructuralZeros(
  features: readonly Feature[],
  classes: Uint8Array,
  impossibleFrom: number,
): StructuralZero[] {
  const classCount = classes.reduce((most, outcome) => Math.max(most, outcome + 1), 0);
  const zeros: StructuralZero[] = [];
  const table = new Int32Array(classCount * MOST_BINS);
  const rows = new Int32Array(MOST_BINS);
  features.forEach(({ bins, binCount, ordered }, feature) => {
    table.fill(0, 0, classCount * binCount);
    for (let row = 0; row < bins.length; row++) table[classes[row] * binCount + bins[row]]++;
    rows.fill(0);
    for (let cell = 0; cell < classCount * binCount; cell++) rows[cell % binCount] += table[cell];
    for (let outcome = 0; outcome < classCount; outcome++) {
      const holders = table.subarray(outcome * binCount, (outcome + 1) * binCount);
      const share = sumOf(holders) / bins.length;
      let evidence: Float32Array | undefined;
      const markRun = (first: number, step: number, limit: number): void => {
        let end = first;
        let expected = 0;
        for (; end !== limit && holders[end] === 0; end += step) expected += share * rows[end];
        if (expected < impossibleFrom) return;
        evidence ??= new Float32Array(binCount);
        for (let bin = first; bin !== end; bin += step) evidence[bin] = expected;
      };
      // Single labels and blanks, or either end of an amount.
      for (let bin = 0; bin < (ordered ? 1 : binCount); bin++) markRun(bin, 1, bin + 1);
      if (ordered) markRun(1, 1, binCount);
      if (ordered) markRun(binCount - 1, -1, 0);
      if (evidence) zeros.push({ feature, outcome, evidence });
    }
  });
  return zeros;
}

/** Gives the possible segment nearest to the one drawn; where none is, the one least surely ruled out. */
export function possibleSegments(
  zeros: readonly StructuralZero[],
  features: readonly Feature[],
  classOf: Uint8Array,
): (row: number, drawn: number) => number {
  if (zeros.length === 0) return (_, drawn) => drawn;
  const ofClass = Array.from({ length: Math.max(...new Set(classOf)) + 1 }, (_, outcome) =>
    zeros.filter((zero) => zero.outcome === outcome),
  );
  const against = (row: number, segment: number): number =>
    ofClass[classOf[segment]]?.reduce(
      (most, { feature, evidence }) => Math.max(most, evidence[features[feature].bins[row]]),
      0,
    ) ?? Infinity;
  return (row, drawn) => {
    let [best, least] = [drawn, against(row, drawn)];
    for (let step = 2; least > 0 && step < 2 * classOf.length; step++) {
      const segment = drawn + (step % 2 ? 1 : -1) * (step >> 1);
      const evidence = against(row, segment);
      if (evidence < least) [best, least] = [segment, evidence];
    }
    return best;
  };
}
