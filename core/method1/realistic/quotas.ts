import type { RandomStream } from '../../base/random.ts';
import type { Labelling } from '../labels/classes.ts';
import type { Quota } from '../labels/hand-out.ts';
import type { Leaf } from './trees/leaves.ts';

const RAKING_ROUNDS = 20;

interface Share {
  readonly label: number;
  amount: number;
}

/**
 * How many of each leaf's released rows get each label: in the leaf's own proportions, raked so
 * that each label's total stays the source's. A label that a leaf lacks, it does not get.
 */
export function quotasOf(
  leaves: readonly Leaf[],
  labelling: Labelling,
  random: RandomStream,
): Quota[][] {
  const { labelOf, labelCounts } = labelling;
  const counts = new Int32Array(labelCounts.length);
  const shares = leaves.map(({ source }) => {
    const present: number[] = [];
    for (let i = 0; i < source.length; i++) {
      if (counts[labelOf[source[i]]]++ === 0) present.push(labelOf[source[i]]);
    }
    const own = present.map((label): Share => ({ label, amount: counts[label] }));
    for (const label of present) counts[label] = 0;
    return own;
  });
  const fitLeaves = (): void =>
    shares.forEach((own, leaf) => {
      const factor =
        leaves[leaf].released.length / own.reduce((sum, { amount }) => sum + amount, 0);
      for (const share of own) share.amount = share.amount * factor || 0;
    });
  const all = shares.flat();
  for (let round = 0; round < RAKING_ROUNDS; round++) {
    fitLeaves();
    const totals = new Float64Array(labelCounts.length);
    for (const { label, amount } of all) totals[label] += amount;
    for (const share of all) share.amount *= labelCounts[share.label] / totals[share.label] || 0;
  }
  fitLeaves();

  // What a label gains or loses by rounding in one leaf is made up in the next.
  const owed = Float64Array.from(labelCounts, () => 1e-6 * random.uniform());
  return shares.map((own, leaf) => {
    const quotas = own.map(({ label, amount }) => ({ label, count: Math.floor(amount) }));
    own.forEach(({ label, amount }) => (owed[label] += amount - Math.floor(amount)));
    const left = quotas.reduce((rows, { count }) => rows - count, leaves[leaf].released.length);
    for (const quota of quotas.sort((a, b) => owed[b.label] - owed[a.label]).slice(0, left)) {
      quota.count++;
      owed[quota.label]--;
    }
    return quotas;
  });
}
