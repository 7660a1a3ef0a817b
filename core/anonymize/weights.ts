import { exp } from '../base/elementary.ts';
import type { RandomStream } from '../base/random.ts';
import { MIN_SHARED } from '../recipe/recipe.ts';
import { clamp } from '../stats/clamp.ts';
import { sumOf } from '../stats/moments.ts';
import { extentOf } from '../table/extent.ts';
import { snap, spacingOf } from '../table/grid.ts';
import { countFilled } from '../table/rows.ts';
import { allRows } from '../table/take.ts';
import { isMeasure, takeFields, type Drawn, type Field, type Measure } from './field.ts';
import type { Plan } from './plan/plan.ts';
import { readerOf } from './rules/quantities.ts';

const MOST_TARGETS = 40;
const MOST_LABELS = 6;
const RAKING_ROUNDS = 12;
/** A round changes no weight by more than this, in logarithms, so that one odd row cannot take it all. */
const LONGEST_STEP = 0.3;

/**
 * The released fields, with weights that keep the source's weighted means and totals and that are
 * nobody's own. Paper and moments mode keep the covariances with the weight, and so need no raking.
 */
export function withReleasedWeights(
  { fields, units }: Pick<Drawn, 'fields' | 'units'>,
  source: readonly Field[],
  sampleRows: () => Int32Array,
  plan: Plan,
  random: RandomStream,
): Field[] {
  const at = source.findIndex((field) => isMeasure(field) && field.isWeight);
  const real = source[at] as Measure | undefined;
  const { min = 0, max = 0 } = real ? extentOf(real.values) : {};
  if (!real || !(min < max)) return fields;
  const weight = fields[at] as Measure;
  const owners = (plan.units?.constant.includes(at) && units) || allRows(weight.values.length);
  if (plan.mode === 'realistic')
    rake(weight, fields, owners, takeFields(source, sampleRows()), real.values.length);

  // Two more decimals leave room between the real weights.
  const grid =
    real.grid.step > 0 && !real.gridIsChosen
      ? { step: 1, scale: 100 * real.grid.scale, digits: 0 }
      : real.grid;
  const taken = new Set(real.values);
  const { values } = weight;
  for (let row = 0; row < values.length; row++) {
    const isSameOwner = row > 0 && owners[row] === owners[row - 1];
    let value = isSameOwner ? values[row - 1] : snap(values[row], grid);
    // A weight of zero says only that the row does not count.
    while (value > 0 && taken.has(value))
      value = snap(value + (spacingOf(grid) || 1e-4 * value) * (1 + random.below(9)), grid);
    values[row] = value;
  }
  return fields.map((field) => (field === weight ? { ...weight, grid } : field));
}

/** Raking (Deville and Särndal, 1992) to the secret sample's weighted means, one margin after another. */
function rake(
  { values: weights, name, min, max }: Measure,
  fields: readonly Field[],
  owners: Int32Array,
  sample: readonly Field[],
  sourceRows: number,
): void {
  const known = (sample.find((field) => field.name === name) as Field).values.map(
    (weight) => weight || 0,
  );
  const margins = fields.flatMap((field, j) => {
    if (field.name === name) return [];
    if (isMeasure(field) || field.codes)
      return [[sample[j], field].map((side) => side.values.map((_, row) => readerOf(side)(row)))];
    return field.meanings
      .slice(1, MOST_LABELS)
      .map((_, level) =>
        [sample[j], field].map(({ values }) =>
          values.map((own) => (own >= 0 ? +(own === level + 1) : NaN)),
        ),
      );
  });
  const departures = margins.slice(0, MOST_TARGETS).flatMap(([real, released]) => {
    const mean =
      sumOf(real.map((value, row) => value * known[row] || 0)) /
      sumOf(real.map((value, row) => (Number.isNaN(value) ? 0 : known[row])));
    return Number.isFinite(mean) && countFilled(released) >= 10 * MIN_SHARED
      ? [
          meanByOwner(
            released.map((value) => value - mean || 0),
            owners,
          ),
        ]
      : [];
  });
  const total = (sumOf(known) * sourceRows) / known.length;
  for (let round = 0; round < RAKING_ROUNDS; round++) {
    for (const departure of departures) {
      const [off, spread] = [1, 2].map((power) =>
        sumOf(departure.map((by, row) => (power === 1 ? by : by * by) * weights[row] || 0)),
      );
      departure.forEach(
        (by, row) =>
          (weights[row] *= exp(clamp((-off * by) / spread || 0, -LONGEST_STEP, LONGEST_STEP))),
      );
    }
    const factor = total / sumOf(weights.map((weight) => weight || 0));
    weights.forEach((weight, row) => (weights[row] = weight && clamp(weight * factor, min, max)));
  }
}

/** Each row gets the mean of its owner's rows, which lie together. */
function meanByOwner(values: Float64Array, owners: Int32Array): Float64Array {
  for (let start = 0, end = 1; start < values.length; start = end++) {
    while (end < values.length && owners[end] === owners[start]) end++;
    values.fill(sumOf(values, start, end) / (end - start), start, end);
  }
  return values;
}
