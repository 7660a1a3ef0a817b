import { log } from '../../base/elementary.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { sampleTable } from '../../distance/sample.ts';
import { scaled, smoothRankScale } from '../../distance/scales.ts';
import { decompose, scoresOf } from '../../spectral/decompose.ts';
import { thinned } from '../../stats/lists.ts';
import { normalQuantile } from '../../stats/normal.ts';
import { ranksAmong } from '../../stats/sorted.ts';
import { sortValues } from '../../table/sort.ts';
import type { Column, Table } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { binned, binningOf, crossTabulate } from '../../trees/binning.ts';
import { boostedLogits } from '../../trees/boosting.ts';
import type { Feature } from '../../trees/split.ts';
import { cellsOf, isNumeric } from '../measures/columns.ts';

/** An attacker holds the release and other rows from the population, and scores each target row. */
export interface Holdings {
  readonly release: Table;
  readonly reference: Table;
  readonly targets: Table;
}

/** The higher the score, the likelier that the row was in the source. */
type Attacker = (
  holdings: Holdings,
  random: RandomStream,
  progress: Progress,
) => Float64Array | null;

const PAIR_BINS = 5;
const MOST_LABELS = 120;
const MOST_PAIRS = 1500;
const TREE_BINS = 48;
const MOST_TRAINING_ROWS = 2500;
const MOST_COLUMNS = 100;

const tablesOf = ({ release, reference, targets }: Holdings): Table[] => [
  release,
  reference,
  targets,
];
const columnsAt = (holdings: Holdings, j: number): Column[] =>
  tablesOf(holdings).map(({ columns }) => columns[j]);

/** The log of how much commoner something is in the release than in the reference. */
function surprise({ release, reference }: Holdings): (released: number, known: number) => number {
  return (released, known) =>
    log((released + 1) / ((known * release.rowCount) / reference.rowCount + 1));
}

/** A member leaves a bump in each number's distribution. The windows reach so many released values each way. */
const byDensity =
  (reaches: readonly number[]): Attacker =>
  (holdings, _, progress) => {
    const scores = new Float64Array(holdings.targets.rowCount);
    const ratio = surprise(holdings);
    for (const [j, column] of holdings.release.columns.entries()) {
      progress(j / holdings.release.columns.length);
      if (!isNumeric(column)) continue;
      const [released, known, targets] = columnsAt(holdings, j).map((each) =>
        sortValues(cellsOf(each) as Float64Array),
      );
      const seen = released.sorted;
      if (seen.length < 30) continue;
      const [inSeen, inUsual] = [seen, known.sorted].map((sorted) =>
        windowCounter(sorted, seen, targets.sorted),
      );
      const { below, upTo } = ranksAmong(seen, targets.sorted);
      for (let at = 0; at < below.length; at++) {
        for (const reach of reaches) {
          const low = Math.max(0, below[at] - reach);
          const high = Math.min(seen.length, upTo[at] + reach) - 1;
          scores[targets.order[at]] += ratio(inSeen(low, high, at), inUsual(low, high, at));
        }
      }
    }
    return scores;
  };

/** Counts `sorted` between two of the `ends`, ties by half. The window grows to take in one of the `targets`. */
function windowCounter(
  sorted: Float64Array,
  ends: Float64Array,
  targets: Float64Array,
): (low: number, high: number, target: number) => number {
  const [ofEnds, ofTargets] = [ends, targets].map((values) => doubledMidRanks(sorted, values));
  return (low, high, target) =>
    (Math.max(ofEnds[high], ofTargets[target]) - Math.min(ofEnds[low], ofTargets[target])) / 2;
}

/** Doubled, so that they stay whole. */
function doubledMidRanks(sorted: Float64Array, values: Float64Array): Int32Array {
  const { below: ranks, upTo } = ranksAmong(sorted, values);
  for (let i = 0; i < ranks.length; i++) ranks[i] += upTo[i];
  return ranks;
}

const byValues: Attacker = (holdings, _, progress) => {
  const scores = new Float64Array(holdings.targets.rowCount);
  const ratio = surprise(holdings);
  holdings.release.columns.forEach((_, j) => {
    progress(j / holdings.release.columns.length);
    const cells = columnsAt(holdings, j).map(cellsOf);
    const [released, known, targets] = cells.map((own) => sortValues(new Float64Array(own)));
    const [inRelease, inReference] = [released, known].map(({ sorted }) =>
      ranksAmong(sorted, targets.sorted),
    );
    const ofBlanks = ratio(
      cells[0].length - released.order.length,
      cells[1].length - known.order.length,
    );
    for (let row = 0; row < scores.length; row++)
      if (Number.isNaN(cells[2][row])) scores[row] += ofBlanks;
    for (let at = 0; at < targets.order.length; at++) {
      const seen = inRelease.upTo[at] - inRelease.below[at];
      scores[targets.order[at]] += ratio(seen, inReference.upTo[at] - inReference.below[at]);
    }
  });
  return scores;
};

const byPairs: Attacker = (holdings, _, progress) => {
  const { release, reference, targets } = holdings;
  const ratio = surprise(holdings);
  const [referenceStart, targetStart] = [release.rowCount, release.rowCount + reference.rowCount];
  const features = reference.columns.map((column, j) =>
    binned(columnsAt(holdings, j), binningOf(column, isNumeric(column) ? PAIR_BINS : MOST_LABELS)),
  );
  const scores = new Float64Array(targets.rowCount);
  const none: Feature = {
    bins: new Uint8Array(features[0].bins.length),
    binCount: 1,
    ordered: true,
  };
  const add = (a: Feature, b: Feature, weight: number): void => {
    const inRelease = crossTabulate(a, b, 0, referenceStart);
    const inReference = crossTabulate(a, b, referenceStart, targetStart);
    const ratios = new Float64Array(inRelease.length).fill(NaN);
    for (let row = 0; row < scores.length; row++) {
      const cell = a.bins[targetStart + row] * b.binCount + b.bins[targetStart + row];
      if (Number.isNaN(ratios[cell])) ratios[cell] = ratio(inRelease[cell], inReference[cell]);
      scores[row] += weight * ratios[cell];
    }
  };
  const reach = Math.max(1, Math.floor(MOST_PAIRS / features.length));
  features.forEach((a, j) => {
    progress(j / features.length);
    for (const b of features.slice(Math.max(0, j - reach), j)) add(a, b, 1);
    // What the margins explain is the other attackers' to find.
    add(a, none, -Math.min(j, reach) - Math.min(features.length - 1 - j, reach));
  });
  return features.length > 1 ? scores : null;
};

const byClassifier: Attacker = (holdings, random, progress) => {
  const [release, reference] = [holdings.release, holdings.reference].map((table) =>
    sampleTable(table, MOST_TRAINING_ROWS, random),
  );
  const sampled = { ...holdings, release, reference };
  const features = reference.columns.map((column, j) =>
    binned(columnsAt(sampled, j), binningOf(column, TREE_BINS)),
  );
  const training = allRows(release.rowCount + reference.rowCount);
  const isReleased = new Uint8Array(training.length).fill(1, 0, release.rowCount);
  return boostedLogits(features, isReleased, training, random, progress).subarray(training.length);
};

/** In a wide table each row leaves a mark on the covariance, which no count or neighbour shows. */
const byCorrelations: Attacker = (holdings, _, progress) => {
  const numeric = [...holdings.release.columns.keys()].filter((j) =>
    isNumeric(holdings.release.columns[j]),
  );
  const rowCount = Math.min(holdings.release.rowCount, holdings.reference.rowCount);
  const positions = thinned(numeric, Math.min(MOST_COLUMNS, Math.floor(0.8 * rowCount)));
  if (positions.length < 2) return null;
  // Normal scores, so that heavy tails do not drown the signal.
  const scored = positions.map((j) => {
    const values = columnsAt(holdings, j).map((column) => cellsOf(column) as Float64Array);
    const rank = smoothRankScale(values[0]);
    return values.map((own) => scaled(own, (value) => normalQuantile(rank(value) + 0.5), 0));
  });
  const [released, known] = [0, 1].map((side) => {
    const decomposition = decompose(
      scored.map((column) => column[side]),
      { standardise: true, progress: partOf(progress, side / 2, (side + 1) / 2) },
    );
    const distances = new Float64Array(holdings.targets.rowCount);
    for (const scores of scoresOf(
      scored.map((column) => column[2]),
      decomposition,
    ))
      for (let row = 0; row < scores.length; row++) distances[row] += scores[row] * scores[row];
    return distances.map((distance) => log(distance + 1e-12));
  });
  return known.map((distance, row) => distance - released[row]);
};

/** By what each compares. */
export const ATTACKERS: Readonly<Record<string, Attacker>> = {
  'local density': byDensity([2, 5]),
  'broad density': byDensity([15, 50]),
  'the frequency of values': byValues,
  'the frequency of pairs': byPairs,
  'a classifier': byClassifier,
  correlations: byCorrelations,
};
