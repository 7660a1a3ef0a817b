import type { RandomStream } from '../../../base/random.ts';
import type { Labelling } from './classes.ts';

/** How many rows are to get a label. */
export interface Quota {
  readonly label: number;
  readonly count: number;
}

/**
 * Gives each class, rarest first, to the `rows` still free that score highest on it, so that the
 * counts are met exactly. Labels that share a class are dealt at random within it.
 */
export function assignLabels(
  rows: Int32Array,
  quotas: readonly Quota[],
  scores: readonly ArrayLike<number>[],
  { classOfLabel, classCount }: Labelling,
  labelOf: Int32Array,
  random: RandomStream,
): void {
  const classes = Array.from({ length: classCount }, (_, id) => ({
    id,
    size: 0,
    quotas: [] as Quota[],
  }));
  for (const quota of quotas) {
    classes[classOfLabel[quota.label]].size += quota.count;
    classes[classOfLabel[quota.label]].quotas.push(quota);
  }
  let free = rows.slice();
  for (const { id, size, quotas: shared } of classes.sort((a, b) => a.size - b.size)) {
    if (size === 0) continue;
    if (size < free.length) moveHighestFirst(free, scores[id], size);
    if (shared.length > 1) random.shuffle(free.subarray(0, size));
    let taken = 0;
    for (const { label, count } of shared) {
      for (let i = 0; i < count; i++) labelOf[free[taken++]] = label;
    }
    free = free.subarray(size);
  }
}

/** Quickselect: afterwards the first `count` rows are those that score highest. */
function moveHighestFirst(rows: Int32Array, scores: ArrayLike<number>, count: number): void {
  let low = 0;
  let high = rows.length - 1;
  while (low < high) {
    const pivot = scores[rows[(low + high) >> 1]];
    let i = low;
    let j = high;
    while (i <= j) {
      while (scores[rows[i]] > pivot) i++;
      while (scores[rows[j]] < pivot) j--;
      if (i > j) break;
      const moved = rows[i];
      rows[i++] = rows[j];
      rows[j--] = moved;
    }
    if (count <= j) high = j;
    else if (count >= i) low = i;
    else return;
  }
}
