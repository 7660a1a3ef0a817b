import type { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { centre, dot, sharesOf, sumOf } from '../../stats/moments.ts';
import { normalQuantile, normalShare } from '../../stats/normal.ts';
import { quantile, sortedKnown } from '../../stats/sorted.ts';
import { takeValues } from '../../table/take.ts';
import type { Tree } from '../../trees/tree.ts';
import { REFERENCE_DEVIATES, type Leaf } from '../model/model.ts';
import { MOST_CLASSES } from '../model/scale.ts';
import { withTails } from '../model/terms.ts';
import type { Variable } from '../model/variable.ts';
import { noisyCell, type Setting } from '../noise.ts';
import { leftFractions } from './left-fractions.ts';

const REFERENCE_DRAWS = 3000;

/** The classes of an amount's residual, cut at so many standard deviations to either side. */
const INNER_CUT = 0.4;
const OUTER_CUT = 1.2;
const GAIN_ROWS = 3000;

/** A leaf's slope is expected within a half of the overall one. */
const PRIOR_PRECISION = 4;

/** What a tree tries to predict. Of an ordinary amount, that is only what the relation missed by. */
export function treeTargets(
  classes: Uint8Array,
  residuals: Float64Array,
  noise: number,
): Uint8Array {
  const targets = classes.slice();
  for (let row = 0, end = targets.length; row < end; row++) {
    const miss = residuals[row] / noise;
    const passed =
      +(miss > -OUTER_CUT) + +(miss > -INNER_CUT) + +(miss > INNER_CUT) + +(miss > OUTER_CUT);
    targets[row] ||= MOST_CLASSES + 1 + passed;
  }
  return targets;
}

interface LeafRows {
  readonly segments: Int32Array;
  readonly scores: Float64Array;
  /** What the relation predicts. */
  readonly expected: Float64Array;
  readonly noise: number;
  readonly tailPower: number;
}

/** Shares the margin out among the leaves, so that together they keep it. */
export function fillLeaves(
  tree: Tree<Int32Array>,
  { margin, scale }: Variable,
  { segments, scores, expected, noise, tailPower }: LeafRows,
  setting: Setting,
): Tree<Leaf> {
  // Only labels are counted with noise, which takes their holders.
  const holderUnits = margin.kind === 'smooth' ? undefined : setting.units;
  const known = new Map<Tree<Int32Array>, Tally>();
  const tallyUnder = (node: Tree<Int32Array>): Tally => {
    const tally =
      known.get(node) ??
      ('leaf' in node
        ? tallyOf(node.leaf, segments, margin.shares.length, holderUnits)
        : sumOfTallies(tallyUnder(node.left), tallyUnder(node.right)));
    known.set(node, tally);
    return tally;
  };
  const countsUnder = (node: Tree<Int32Array>): Float64Array => {
    const { rows, holders } = tallyUnder(node);
    return margin.kind === 'smooth'
      ? rows
      : rows.map((count, i) => noisyCell(count, holders[i], setting));
  };
  const fill = (node: Tree<Int32Array>, given: Float64Array, parent: Float64Array): Tree<Leaf> => {
    const mass = sumOf(given) > 0 ? given : parent;
    if ('leaf' in node) {
      const rows = node.leaf.subarray(0, GAIN_ROWS);
      const gain = noise * signalToNoise(takeValues(scores, rows), takeValues(expected, rows));
      const reference =
        setting.units &&
        referenceOf(takeValues(expected, rows), { gain, noise, tailPower }, setting.random);
      return { leaf: { rowCount: node.leaf.length, shares: sharesOf(mass), gain, reference } };
    }
    const fractions = leftFractions(
      mass,
      scale.middles,
      countsUnder(node.left),
      countsUnder(node.right),
      setting,
    );
    const left = fill(
      node.left,
      mass.map((part, i) => part * fractions[i]),
      mass,
    );
    const right = fill(
      node.right,
      mass.map((part, i) => part * (1 - fractions[i])),
      mass,
    );
    return { feature: node.feature, goesLeft: node.goesLeft, left, right };
  };
  return fill(tree, margin.shares, margin.shares);
}

/** Quantiles of the scores that a leaf's rows would draw, by simulation. */
function referenceOf(
  expected: Float64Array,
  { gain, noise, tailPower }: { gain: number; noise: number; tailPower: number },
  random: RandomStream,
): Float64Array {
  const draws = random.fillNormal(new Float64Array(REFERENCE_DRAWS));
  for (let i = 0; i < draws.length; i++)
    draws[i] = gain * expected[i % expected.length] + noise * withTails(draws[i], tailPower);
  const sorted = sortedKnown(draws);
  return REFERENCE_DEVIATES.map((deviate) => quantile(sorted, normalShare(deviate)));
}

/** For each segment, its rows and the units that hold them. */
interface Tally {
  readonly rows: Float64Array;
  readonly holders: Float64Array;
}

function tallyOf(
  leaf: Int32Array,
  segments: Int32Array,
  segmentCount: number,
  units: Int32Array | undefined,
): Tally {
  const rows = new Float64Array(segmentCount);
  for (let i = 0, end = leaf.length; i < end; i++) rows[segments[leaf[i]]]++;
  if (!units) return { rows, holders: rows };
  const holders = new Float64Array(segmentCount);
  for (const pair of new Set(Array.from(leaf, (row) => units[row] * segmentCount + segments[row])))
    holders[pair % segmentCount]++;
  return { rows, holders };
}

function sumOfTallies(a: Tally, b: Tally): Tally {
  return {
    rows: a.rows.map((count, i) => count + b.rows[i]),
    holders: a.holders.map((count, i) => count + b.holders[i]),
  };
}

/** The weight on `expected`, beside noise of size 1, that ranks rows as closely by it as `scores` do. */
function signalToNoise(scores: Float64Array, expected: Float64Array): number {
  [scores, expected].forEach(centre);
  const [xx, xy, yy] = [dot(expected, expected), dot(expected, scores), dot(scores, scores)];
  if (!(xx > 1e-12 && yy > 1e-12)) return 0;
  const prior = (PRIOR_PRECISION * Math.max(yy - (xy * xy) / xx, 0)) / scores.length;
  const seen = ((xy + prior) / (xx + prior)) * Math.sqrt(xx / yy);
  // Ties and skew cap a correlation, and the polyserial correction divides by that cap. The latent
  // score is shaped like the noise where the relation is weak, and like the signal where it is strong.
  const sorted = sortedKnown(scores);
  const normal = new Float64Array(sorted.length);
  for (let i = 0; 2 * i < normal.length; i++)
    normal[normal.length - 1 - i] = -(normal[i] = normalQuantile((i + 0.5) / normal.length));
  const weak = dot(sorted, normal) / Math.sqrt(yy * dot(normal, normal));
  const strong = dot(sorted, sortedKnown(expected)) / Math.sqrt(yy * xx);
  const latent = clamp(seen / (weak + seen * seen * (strong - weak)), 0, 0.99999);
  return latent / Math.sqrt(((1 - latent * latent) * xx) / scores.length);
}
