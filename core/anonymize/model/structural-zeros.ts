import { sumOf } from '../../stats/moments.ts';
import { unitRowsOf } from '../../table/units.ts';
import { crossTabulate } from '../../trees/binning.ts';
import type { Feature } from '../../trees/split.ts';
import { strayLimit, type Setting } from '../noise.ts';

/** The bins of an earlier variable in which a class never occurs, as no child is married. */
export interface StructuralZero {
  readonly feature: number;
  readonly outcome: number;
  /** For each such bin, how many rows chance would have put in its run of bins; 0 for the others. */
  readonly evidence: Float32Array;
}

/**
 * A tree misses these where it splits on a near-perfect stand-in for the real cause. Cells are
 * counted in units, and a few strays do not make one possible.
 */
export function findStructuralZeros(
  features: readonly Feature[],
  classes: Uint8Array,
  setting: Setting,
): StructuralZero[] {
  const { units, parameters } = setting;
  const classCount = classes.reduce((most, outcome) => Math.max(most, outcome + 1), 0);
  const byUnit = units && unitRowsOf({ rowCount: classes.length, units }).rows;
  const strays = strayLimit(setting);
  const enough = parameters.impossibleFrom + 2 * strays;
  const zeros: StructuralZero[] = [];
  features.forEach(({ bins, binCount, ordered }, feature) => {
    const table =
      units && byUnit
        ? countHolders(
            classCount * binCount,
            (row) => classes[row] * binCount + bins[row],
            byUnit,
            units,
          )
        : crossTabulate({ bins: classes, binCount: classCount }, { bins, binCount });
    const inBin = new Int32Array(binCount);
    for (let cell = 0; cell < table.length; cell++) inBin[cell % binCount] += table[cell];
    const total = sumOf(inBin);
    for (let outcome = 0; outcome < classCount; outcome++) {
      const holders = table.subarray(outcome * binCount, (outcome + 1) * binCount);
      const evidence = evidenceAgainst({ holders, inBin, total, ordered }, strays, enough);
      if (evidence) zeros.push({ feature, outcome, evidence });
    }
  });
  return zeros;
}

/** One class against one earlier variable: the units in each bin, of the class and in all. */
interface ClassCounts {
  readonly holders: Int32Array;
  readonly inBin: Int32Array;
  readonly total: number;
  readonly ordered: boolean;
}

/** Marks each run of bins that has only strays of the class, where chance would have put `enough`. */
function evidenceAgainst(
  { holders, inBin, total, ordered }: ClassCounts,
  strays: number,
  enough: number,
): Float32Array | undefined {
  const binCount = inBin.length;
  const share = sumOf(holders) / total;
  let evidence: Float32Array | undefined;
  const markRun = (first: number, step: number, limit: number): void => {
    let end = first;
    let seen = 0;
    let expected = 0;
    for (; end !== limit && seen + holders[end] <= strays; end += step) {
      seen += holders[end];
      expected += share * inBin[end];
    }
    if (expected < enough) return;
    evidence ??= new Float32Array(binCount);
    for (let bin = first; bin !== end; bin += step) evidence[bin] = expected;
  };
  if (ordered) {
    // The blanks, and either end of the amount.
    markRun(0, 1, 1);
    markRun(1, 1, binCount);
    markRun(binCount - 1, -1, 0);
  } else {
    for (let bin = 0; bin < binCount; bin++) markRun(bin, 1, bin + 1);
  }
  return evidence;
}

/** `rows` lie unit after unit, so a unit counts once in a cell. */
function countHolders(
  cellCount: number,
  cellOf: (row: number) => number,
  rows: Int32Array,
  units: Int32Array,
): Int32Array {
  const [table, last] = [new Int32Array(cellCount), new Int32Array(cellCount).fill(-1)];
  for (const row of rows) {
    const cell = cellOf(row);
    if (last[cell] !== units[row]) table[cell]++;
    last[cell] = units[row];
  }
  return table;
}

/** Moves each position to the nearest possible segment; where none is, to the one least surely ruled out. */
export function avoidStructuralZeros(
  positions: Float64Array,
  rows: Int32Array,
  zeros: readonly StructuralZero[],
  features: readonly Feature[],
  classOf: Uint8Array,
): void {
  const ofClass = Array.from({ length: Math.max(...new Set(classOf)) + 1 }, (_, outcome) =>
    zeros.filter((zero) => zero.outcome === outcome),
  );
  const against = (row: number, segment: number): number => {
    if (segment < 0 || segment >= classOf.length) return Infinity;
    let most = 0;
    for (const { feature, evidence } of ofClass[classOf[segment]])
      most = Math.max(most, evidence[features[feature].bins[row]]);
    return most;
  };
  for (const row of rows) {
    const drawn = positions[row] | 0;
    let best = drawn;
    let least = against(row, drawn);
    for (let step = 2; least > 0 && step < 2 * classOf.length; step++) {
      const segment = drawn + (step % 2 ? 1 : -1) * (step >> 1);
      const evidence = against(row, segment);
      if (evidence < least) [best, least] = [segment, evidence];
    }
    positions[row] += best - drawn;
  }
}
