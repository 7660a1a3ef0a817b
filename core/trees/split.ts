/** A column coarsened to at most 256 bins. */
export interface Feature {
  readonly bins: Uint8Array;
  readonly binCount: number;
  /** Ordered bins are cut at a threshold; the others are split into any two sets. */
  readonly ordered: boolean;
}

/** What a tree tries to make alike within its leaves: a vector for each row of one node. */
export interface Targets {
  readonly width: number;
  /** Writes the sum of the vectors in each bin to its stretch of `sums`, and its rows to `counts`. */
  tally(feature: Feature, sums: Float64Array, counts: Int32Array): void;
  /** How much is gained by parting rows that sum to `left` from the rest of `total`. */
  gain(left: Float64Array, leftCount: number, total: Float64Array, count: number): number;
  /** What chance alone would gain on this feature, with so many bins in use. */
  penalty(feature: Feature, usedBins: number): number;
}

export interface Split {
  readonly feature: number;
  /** For each bin, 1 if its rows go left. */
  readonly goesLeft: Uint8Array;
}

/** The split that gains most beyond its penalty and leaves `leastRows` on each side, if any. */
export function bestSplit(
  features: readonly Feature[],
  targets: Targets,
  leastRows: number,
): Split | null {
  const histogram = new Histogram(targets);
  let best: { feature: number; order: number[]; cut: Cut } | null = null;
  for (const [index, feature] of features.entries()) {
    const used = histogram.fill(feature);
    if (used.length < 2) continue;
    const order = feature.ordered || used.length === 2 ? used : histogram.alongMainAxis(used);
    const cut = histogram.bestCut(order, leastRows, targets.penalty(feature, used.length));
    if (cut.score > (best?.cut.score ?? 0)) best = { feature: index, order, cut };
  }
  return (
    best && {
      feature: best.feature,
      goesLeft: sidesOf(features[best.feature], best.order, best.cut),
    }
  );
}

interface Cut {
  readonly score: number;
  readonly leftBins: number;
  readonly leftIsLarger: boolean;
}

/** Bins that hold no row here follow their neighbours, or else the majority. */
function sidesOf({ binCount, ordered }: Feature, order: number[], cut: Cut): Uint8Array {
  const goesLeft = new Uint8Array(binCount);
  if (ordered) return goesLeft.fill(1, 0, (order[cut.leftBins - 1] + order[cut.leftBins] + 1) >> 1);
  goesLeft.fill(cut.leftIsLarger ? 1 : 0);
  order.forEach((bin, place) => (goesLeft[bin] = place < cut.leftBins ? 1 : 0));
  return goesLeft;
}

const AXIS_STEPS = 3;

/** Room for 256 bins of the widest targets. */
export const MOST_CELLS = 256 * 64;
// Shared, since a search needs one histogram at a time.
const SUMS = new Float64Array(MOST_CELLS);
const COUNTS = new Int32Array(256);
const COORDINATES = new Float64Array(256);

class Histogram {
  private readonly sums = SUMS;
  private readonly counts = COUNTS;
  private readonly total: Float64Array;
  private readonly left: Float64Array;
  private rowCount = 0;

  constructor(private readonly targets: Targets) {
    this.total = new Float64Array(targets.width);
    this.left = new Float64Array(targets.width);
  }

  /** Tallies the feature, and returns the bins that hold a row. */
  fill(feature: Feature): number[] {
    const { sums, counts, total, targets } = this;
    const { binCount } = feature;
    targets.tally(feature, sums, counts);
    const used: number[] = [];
    for (let bin = 0; bin < binCount; bin++) if (counts[bin] > 0) used.push(bin);
    if (this.rowCount === 0) for (const bin of used) this.rowCount += this.add(total, bin);
    return used;
  }

  bestCut(order: number[], leastRows: number, penalty: number): Cut {
    const { left, total, rowCount, targets } = this;
    left.fill(0);
    const best = { score: 0, leftBins: 0, leftIsLarger: false };
    for (let leftBins = 1, count = 0; leftBins < order.length; leftBins++) {
      count += this.add(left, order[leftBins - 1]);
      if (count < leastRows) continue;
      if (rowCount - count < leastRows) break;
      const score = targets.gain(left, count, total, rowCount) - penalty;
      if (!(score > best.score)) continue;
      best.score = score;
      best.leftBins = leftBins;
      best.leftIsLarger = 2 * count > rowCount;
    }
    return best;
  }

  /** Bins in order along the direction in which their means differ most, by power iteration. */
  alongMainAxis(used: number[]): number[] {
    const { sums, counts, total, rowCount, left: axis } = this;
    const width = total.length;
    const coordinates = COORDINATES.fill(0);
    coordinates[used.reduce((a, b) => (counts[b] > counts[a] ? b : a))] = 1;
    for (let step = 0; step < AXIS_STEPS; step++) {
      let weight = 0;
      for (const bin of used) weight += (coordinates[bin] * counts[bin]) / rowCount;
      for (let d = 0; d < width; d++) axis[d] = -weight * total[d];
      for (const bin of used) {
        for (let d = 0; d < width; d++) axis[d] += coordinates[bin] * sums[bin * width + d];
      }
      for (const bin of used) {
        let along = 0;
        for (let d = 0; d < width; d++) along += axis[d] * sums[bin * width + d];
        coordinates[bin] = along / counts[bin];
      }
    }
    return used.sort((a, b) => coordinates[a] - coordinates[b]);
  }

  private add(target: Float64Array, bin: number): number {
    const start = bin * target.length;
    for (let d = 0; d < target.length; d++) target[d] += this.sums[start + d];
    return this.counts[bin];
  }
}

/** The rows that go left and those that go right, as parts of `sides`. Rows in random order stay so. */
export function applySplit(
  rows: Int32Array,
  bins: Uint8Array,
  { goesLeft }: Split,
  sides: Int32Array,
): [Int32Array, Int32Array] {
  // The left side grows from the front and the right from the back, without a branch.
  let leftCount = 0;
  for (let i = 0, last = rows.length - 1; i <= last; i++) {
    const row = rows[i];
    sides[leftCount] = sides[last - i + leftCount] = row;
    leftCount += goesLeft[bins[row]];
  }
  return [sides.subarray(0, leftCount), sides.subarray(leftCount)];
}

/** How many of a sample's rows a side needs, to be nearly sure of `leastRows` among all rows. */
export function leastInSample(leastRows: number, sampleSize: number, rowCount: number): number {
  const share = sampleSize / rowCount;
  return leastRows * share + 3 * Math.sqrt(leastRows * share * (1 - share));
}
