import { arrange, matchingRank, partition } from '../values.ts';
import type { Detail } from './detail.ts';
import { growLeaves, type Decided, type Decision, type Leaf } from './trees/leaves.ts';
import type { RankVariable } from './variables.ts';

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
  { rankLeafRows, strictness, isLarge }: Detail,
): Decision {
  const { outcomeValues: sorted, outcomeOf: placeOf, order, feature } = variable;
  const leastRows = rankLeafRows(sorted.length / placeOf.length);
  const leaves =
    isLarge && !hasSpike(sorted)
      ? [root]
      : growLeaves(root, feature, decided, { leastRows, strictness });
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

function byLeaf(rows: Int32Array, leaves: readonly Int32Array[], rowCount: number): Int32Array[] {
  const leafOf = new Int32Array(rowCount);
  leaves.forEach((members, leaf) => {
    for (let i = 0; i < members.length; i++) leafOf[members[i]] = leaf;
  });
  return partition(rows, leafOf, leaves.length);
}

const byPlace = (rows: Int32Array, places: Int32Array, placeCount: number): Int32Array =>
  arrange(rows, places, placeCount).rows;
