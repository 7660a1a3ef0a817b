import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { takeValues } from '../../table/take.ts';
import type { Field } from '../field.ts';
import { handOutLabels } from '../labels/hand-out.ts';
import { partition } from '../values.ts';
import type { Leanings } from './perturb-groups.ts';
import { quotasOf } from './quotas.ts';
import { growLeaves, type Decided, type Leaf } from './trees/leaves.ts';
import type { LabelVariable, RankVariable, Variable } from './variables.ts';

const LEAST_LEAF_ROWS = 10;
const LEAST_RANK_LEAF_ROWS = 30;
const RANK_CLASSES = 6;

/** Turns leanings into values, one variable after another, each given those before it. */
export function decide(
  fields: readonly Field[],
  variables: readonly Variable[],
  leanings: readonly Leanings[],
  rows: Int32Array,
  random: RandomStream,
  progress: Progress,
): Float64Array[] {
  const released = fields.map(({ values }) => new Float64Array(values.length).fill(values[0]));
  const decided: Decided = { features: [], releasedBins: [] };
  variables.forEach((variable, v) => {
    progress(v / variables.length);
    const values = released[variable.field];
    const bins =
      variable.kind === 'label'
        ? decideLabels(
            variable,
            leanings[v],
            { source: rows, released: rows },
            decided,
            values,
            random,
          )
        : decideRanks(variable, leanings[v][0], rows, decided, values);
    decided.features.push(variable.feature);
    decided.releasedBins.push(bins);
  });
  return released;
}

function decideLabels(
  { labelling }: LabelVariable,
  probits: Leanings,
  root: Leaf,
  decided: Decided,
  values: Float64Array,
  random: RandomStream,
): Uint8Array {
  const leaves = growLeaves(
    root,
    labelling.classOf,
    labelling.classCount,
    decided,
    LEAST_LEAF_ROWS,
  );
  const labelOf = new Int32Array(values.length);
  quotasOf(leaves, labelling, random).forEach((quotas, leaf) =>
    handOutLabels(leaves[leaf].released, quotas, probits, labelling, labelOf, random),
  );
  values.set(takeValues(labelling.labelValues, labelOf));
  const bins = new Uint8Array(values.length);
  for (let row = 0; row < bins.length; row++) bins[row] = labelling.classOfLabel[labelOf[row]];
  return bins;
}

function decideRanks(
  variable: RankVariable,
  leaning: Float32Array,
  rows: Int32Array,
  decided: Decided,
  values: Float64Array,
): Uint8Array {
  const { sorted, placeOf, binOfPlace, order, feature } = variable;
  const root = {
    source: rows.filter((row) => placeOf[row] >= 0),
    released: rows.filter((row) => !Number.isNaN(values[row])),
  };
  let ranked = byPlace(root.released, leaning, sorted.length);
  if (RANK_CLASSES > 1) {
    const classOfBin = new Uint8Array(feature.binCount);
    for (let place = 0, start = 0, id = 0; place < sorted.length; place++) {
      if (
        binOfPlace[place] !== binOfPlace[place - 1] &&
        place - start >= sorted.length / RANK_CLASSES
      )
        [start, id] = [place, id + 1];
      classOfBin[binOfPlace[place]] = id;
    }
    const leaves = growLeaves(
      root,
      feature.bins.map((bin) => classOfBin[bin]),
      RANK_CLASSES + 1,
      decided,
      LEAST_RANK_LEAF_ROWS,
    );
    const sourceLeaf = new Int32Array(values.length);
    const releasedLeaf = new Int32Array(values.length);
    leaves.forEach((leaf, id) => {
      for (const row of leaf.source) sourceLeaf[row] = id;
      for (const row of leaf.released) releasedLeaf[row] = id;
    });
    const pools = partition(order, sourceLeaf, leaves.length);
    partition(ranked, releasedLeaf, leaves.length).forEach((takers, id) =>
      takers.forEach((row, rank) => {
        leaning[row] =
          placeOf[pools[id][Math.floor(((rank + 0.5) * pools[id].length) / takers.length)]];
      }),
    );
    ranked = byPlace(ranked, leaning, sorted.length);
  }
  const bins = new Uint8Array(values.length);
  ranked.forEach((row, rank) => {
    const place = Math.floor(((rank + 0.5) * sorted.length) / ranked.length);
    values[row] = sorted[place];
    bins[row] = binOfPlace[place];
  });
  return bins;
}

function byPlace(rows: Int32Array, places: Float32Array, placeCount: number): Int32Array {
  const starts = new Int32Array(placeCount + 1);
  for (let i = 0; i < rows.length; i++) starts[(places[rows[i]] | 0) + 1]++;
  for (let place = 1; place < placeCount; place++) starts[place] += starts[place - 1];
  const ranked = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) ranked[starts[places[rows[i]] | 0]++] = rows[i];
  return ranked;
}
