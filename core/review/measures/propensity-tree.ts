import { textFacts } from '../../recipe/detect/facts.ts';
import { ranked } from '../../stats/lists.ts';
import { countBelow, midQuantiles, quantile, sortedKnown } from '../../stats/sorted.ts';
import type { Column } from '../../table/table.ts';
import { cellsOf, isNumeric } from './columns.ts';

const BINS = 32;
const MOST_DEPTH = 8;
const SMALLEST_LEAF = 20;

/** One column of both tables, the source's rows first, as bins. Bin 0 holds the blanks. */
export function binned(before: Column, after: Column): Uint8Array {
  const binOf = isNumeric(before) ? numberBins(before.values) : labelBins(textFacts(before).counts);
  const [first, second] = [cellsOf(before), cellsOf(after)];
  const bins = new Uint8Array(first.length + second.length);
  for (let row = 0; row < first.length; row++) bins[row] = binOf(first[row]);
  for (let row = 0; row < second.length; row++) bins[first.length + row] = binOf(second[row]);
  return bins;
}

/** Edges lie midway between real values, so that the edges themselves favour neither table. */
function numberBins(values: Float64Array): (value: number) => number {
  const sorted = sortedKnown(values);
  const { knots } = midQuantiles(sorted);
  const cuts = new Set<number>();
  for (let cut = 0; cut < BINS - 2 && knots.length > 1; cut++) {
    const at = Math.min(countBelow(knots, quantile(sorted, cut / (BINS - 3))), knots.length - 2);
    cuts.add(knots[at] / 2 + knots[at + 1] / 2);
  }
  const edges = Float64Array.from(cuts);
  return (value) => (Number.isNaN(value) ? 0 : 1 + countBelow(edges, value));
}

function labelBins(counts: Int32Array): (code: number) => number {
  const bins = new Uint8Array(counts.length).fill(BINS - 1);
  ranked([...counts.keys()], (code) => counts[code])
    .slice(0, BINS - 2)
    .forEach((code, place) => (bins[code] = place + 1));
  return (code) => (code < 0 ? 0 : bins[code]);
}

/** Sends the rows whose bin of `feature` lies from `first` to `last` one way. */
interface Split {
  readonly feature: Uint8Array;
  readonly first: number;
  readonly last: number;
}

/**
 * Grows a classification tree on the `training` rows, and gives every row of `scored` the share of
 * released rows in its leaf. The result is indexed by row.
 */
export function propensities(
  features: readonly Uint8Array[],
  isReleased: Uint8Array,
  training: Int32Array,
  scored: Int32Array,
): Float64Array {
  const result = new Float64Array(isReleased.length);
  const grow = (rows: Int32Array, passengers: Int32Array, depth: number): void => {
    const released = rows.reduce((sum, row) => sum + isReleased[row], 0);
    const split =
      depth < MOST_DEPTH && rows.length >= 2 * SMALLEST_LEAF
        ? bestSplit(features, isReleased, rows, released)
        : undefined;
    if (!split) return passengers.forEach((row) => (result[row] = released / rows.length));
    for (const side of [true, false]) {
      const goes = (row: number): boolean =>
        (split.feature[row] >= split.first && split.feature[row] <= split.last) === side;
      grow(rows.filter(goes), passengers.filter(goes), depth + 1);
    }
  };
  grow(training, scored, 0);
  return result;
}

/** By Gini impurity, among the bins up to one, and each bin alone. */
function bestSplit(
  features: readonly Uint8Array[],
  isReleased: Uint8Array,
  rows: Int32Array,
  released: number,
): Split | undefined {
  const counts = new Int32Array(2 * BINS);
  let best: Split | undefined;
  let bestGain = 1e-9;
  const consider = (
    feature: Uint8Array,
    first: number,
    last: number,
    size: number,
    hits: number,
  ): void => {
    if (size < SMALLEST_LEAF || rows.length - size < SMALLEST_LEAF) return;
    const gain = (hits - (size * released) / rows.length) ** 2 / (size * (rows.length - size));
    if (gain <= bestGain) return;
    best = { feature, first, last };
    bestGain = gain;
  };
  for (const feature of features) {
    counts.fill(0);
    for (let i = 0; i < rows.length; i++) counts[2 * feature[rows[i]] + isReleased[rows[i]]]++;
    for (let bin = 0, size = 0, hits = 0; bin < BINS; bin++) {
      const inBin = counts[2 * bin] + counts[2 * bin + 1];
      if (inBin === 0) continue;
      size += inBin;
      hits += counts[2 * bin + 1];
      consider(feature, 0, bin, size, hits);
      consider(feature, bin, bin, inBin, counts[2 * bin + 1]);
    }
  }
  return best;
}
