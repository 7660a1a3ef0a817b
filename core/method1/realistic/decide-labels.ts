import type { RandomStream } from '../../base/random.ts';
import { handOutLabels } from '../labels/hand-out.ts';
import type { Detail } from './detail.ts';
import type { Leanings } from './perturb-groups.ts';
import { quotasOf } from './quotas.ts';
import { growLeaves, type Decided, type Decision, type Leaf } from './trees/leaves.ts';
import type { LabelVariable } from './variables.ts';

/** Each leaf hands out its own mix of labels, to the rows that lean towards them most. */
export function decideLabels(
  { labelling, feature }: LabelVariable,
  probits: Leanings,
  root: Leaf,
  decided: Decided,
  { labelLeafRows: leastRows, strictness }: Detail,
  random: RandomStream,
): Decision {
  const leaves = growLeaves(root, feature, decided, { leastRows, strictness });
  const outcomes = new Int32Array(labelling.labelOf.length);
  quotasOf(leaves, labelling, random).forEach((quotas, leaf) =>
    handOutLabels(leaves[leaf].released, quotas, probits, labelling, outcomes, random),
  );
  return { outcomes, leaves };
}
