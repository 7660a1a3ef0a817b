import type { Progress } from '../../base/progress.ts';
import { factsOf } from '../../recipe/detect/facts.ts';
import { sumOf } from '../../stats/moments.ts';
import { countBlanks } from '../../table/cells.ts';
import type { Column } from '../../table/table.ts';
import { binned, binningOf, crossTabulate } from '../../trees/binning.ts';
import type { Feature } from '../../trees/split.ts';
import { isNumeric, type Pair } from './columns.ts';

export const LABEL_BINS = 8;
const NUMBER_BINS = 4;

/** A two-way table: each cell's share, less what independence would give it. */
interface TwoWay {
  readonly shares: Float64Array;
  readonly excess: Float64Array;
  readonly cramersV: number;
}

export interface TwoWayComparison {
  readonly names: readonly string[];
  readonly before: TwoWay;
  readonly after: TwoWay;
  /** The share of rows that would have to change cell. */
  readonly error: number;
  /** The error to expect of a fresh sample. */
  readonly fresh: number;
  /** The error, less what a fresh sample stays under. */
  readonly beyond: number;
}

interface BinnedColumn {
  readonly name: string;
  readonly isCategorical: boolean;
  readonly before: Feature;
  readonly after: Feature;
}

/** Every pair of the columns at `positions` that has a category or a blank in it. */
export function compareTwoWayTables(
  { original, release }: Pair,
  positions: readonly number[],
  peopleCount: number,
  progress: Progress,
): TwoWayComparison[] {
  const columns = positions.map((j) => binnedAlike(original.columns[j], release.columns[j]));
  const noise = Math.sqrt(
    1 / Math.min(original.rowCount, peopleCount) + 1 / Math.min(release.rowCount, peopleCount),
  );
  return columns.flatMap((a, i) => {
    progress(i / columns.length);
    return columns
      .slice(0, i)
      .filter((b) => a.isCategorical || b.isCategorical)
      .map((b) => comparePair(a, b, noise));
  });
}

function binnedAlike(real: Column, released: Column): BinnedColumn {
  const binning = binningOf(real, isNumeric(real) ? NUMBER_BINS : LABEL_BINS);
  return {
    name: real.name,
    isCategorical:
      !isNumeric(real) || factsOf(real).distinct <= LABEL_BINS || countBlanks(real) > 0,
    before: binned([real], binning),
    after: binned([released], binning),
  };
}

function comparePair(a: BinnedColumn, b: BinnedColumn, noise: number): TwoWayComparison {
  const before = twoWay(a.before, b.before);
  const after = twoWay(a.after, b.after);
  const differences = before.excess.map((excess, cell) => Math.abs(excess - after.excess[cell]));
  const error = sumOf(differences) / 2;
  // Half the mean absolute value of a normal error, cell by cell.
  const chanceErrors = before.shares.map((share) =>
    Math.sqrt((share * (1 - share)) / (2 * Math.PI)),
  );
  const fresh = noise * sumOf(chanceErrors);
  return {
    names: [b.name, a.name],
    before,
    after,
    error,
    fresh,
    beyond: error - fresh - noise / 2,
  };
}

function twoWay(a: Feature, b: Feature): TwoWay {
  const counts = crossTabulate(a, b);
  const [shares, excess] = [new Float64Array(counts.length), new Float64Array(counts.length)];
  const [down, across] = [a, b].map(({ binCount }) => new Array<number>(binCount).fill(0));
  for (let cell = 0; cell < counts.length; cell++) {
    shares[cell] = counts[cell] / a.bins.length;
    down[Math.floor(cell / b.binCount)] += shares[cell];
    across[cell % b.binCount] += shares[cell];
  }
  let chiSquare = 0;
  for (let cell = 0; cell < counts.length; cell++) {
    const independent = down[Math.floor(cell / b.binCount)] * across[cell % b.binCount];
    excess[cell] = shares[cell] - independent;
    chiSquare += (excess[cell] * excess[cell]) / independent || 0;
  }
  const freedom = Math.min(down.filter(Boolean).length, across.filter(Boolean).length) - 1;
  return { shares, excess, cramersV: freedom > 0 ? Math.sqrt(chiSquare / freedom) : 0 };
}
