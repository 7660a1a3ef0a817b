import { arrange, matchingRank, partition } from '../values.ts';
import type { Detail } from './detail.ts';
import {
  growLeaves,
  type Classes,
  type Decided,
  type Decision,
  type Leaf,
} from './trees/leaves.ts';
import type { RankVariable } from './variables.ts';

/** The tree predicts in which of about so many equal parts of the sorted values a row lies. */
const RANK_CLASSES = 6;
const SPIKE_SHARE = 0.01;

/**
 * Each leaf hands out its own values by rank of leaning, and one last ranking over all leaves
 * makes the column's distribution exactly the smoothed source's. `root` holds the filled rows.
 */
export function decideRanks(
  variable: RankVariable,
  leaning: Float32Array,
  root: Leaf,
  decided: Decided,
  { rankLeafRows: leastRows, strictness, isLarge }: Detail,
): Decision {
  const { outcomeValues: sorted, outcomeOf: placeOf, order } = variable;
  const leaves =
    isLarge && !hasSpike(sorted)
      ? [root]
      : growLeaves(root, classesOf(variable), decided, { leastRows, strictness });
  const outcomes = new Int32Array(placeOf.length).fill(-1);
  for (let i = 0; i < root.released.length; i++)
    outcomes[root.released[i]] = leaning[root.released[i]];
  let ranked = byPlace(root.released, outcomes, sorted.length);
  if (leaves.length > 1) {
    const pools = byLeaf(
      order,
      leaves.map((leaf) => leaf.source),
      placeOf.length,
    );
    byLeaf(
      ranked,
      leaves.map((leaf) => leaf.released),
      placeOf.length,
    ).forEach((takers, leaf) => {
      const pool = pools[leaf];
      for (let rank = 0; rank < takers.length; rank++) {
        outcomes[takers[rank]] = placeOf[pool[matchingRank(rank, takers.length, pool.length)]];
      }
    });
    ranked = byPlace(ranked, outcomes, sorted.length);
  }
  for (let rank = 0; rank < ranked.length; rank++) {
    outcomes[ranked[rank]] = matchingRank(rank, ranked.length, sorted.length);
  }
  return { outcomes, leaves };
}

/** Who has a spike's value, such as a wage of zero, tends to follow a sharp rule. */
function hasSpike(sorted: Float64Array): boolean {
  const rows = Math.ceil(sorted.length * SPIKE_SHARE);
  for (let place = rows; place < sorted.length; place++) {
    if (sorted[place] === sorted[place - rows]) return true;
  }
  return false;
}

function classesOf({ outcomeBins: binOfPlace, feature }: RankVariable): Classes {
  const classOfBin = new Uint8Array(feature.binCount);
  const size = binOfPlace.length / RANK_CLASSES;
  let classCount = 1;
  for (let place = 1, start = 0; place < binOfPlace.length; place++) {
    if (binOfPlace[place] === binOfPlace[place - 1]) continue;
    if (place - start >= size) [start, classCount] = [place, classCount + 1];
    classOfBin[binOfPlace[place]] = classCount - 1;
  }
  const classOf = new Uint8Array(feature.bins.length);
  for (let row = 0; row < classOf.length; row++) classOf[row] = classOfBin[feature.bins[row]];
  return { classOf, classCount };
}

function byLeaf(rows: Int32Array, leaves: readonly Int32Array[], rowCount: number): Int32Array[] {
  const leafOf = new Int32Array(rowCount);
  leaves.forEach((members, leaf) => {
    for (let i = 0; i < members.length; i++) leafOf[members[i]] = leaf;
  });
  return partition(rows, leafOf, leaves.length);
}

const byPlace = (rows: Int32Array, places: Int32Array, placeCount: number): Int32Array =>
  arrange(rows, places, placeCount).rows;
