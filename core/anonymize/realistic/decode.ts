import type { Progress } from '../../base/progress.ts';
import { Covariances, selectForward } from '../../stats/forward-selection.ts';
import { subtractFrom } from '../../stats/moments.ts';
import { normalShare } from '../../stats/normal.ts';
import { keepRows } from '../../table/rows.ts';
import { sortValues } from '../../table/sort.ts';
import { allRows, takeValues } from '../../table/take.ts';
import { forEachLeaf } from '../../trees/tree.ts';
import type { Setting } from '../parameters.ts';
import { calibrate } from './calibrate.ts';
import { valueIn } from './margins/margin.ts';
import { interpolate } from './margins/quantile-curve.ts';
import { asComponent, type Conditional, type Model } from './model/fit-model.ts';
import { classesOfSegments, REFERENCE_DEVIATES } from './model/leaves.ts';
import { withTails } from './model/relations.ts';
import { possibleSegments } from './model/structural-zeros.ts';
import { sumOfTerms, type Predictors } from './model/terms.ts';
import type { Draws } from './spectral-step.ts';
import { encode, isRandom, type Encoded, type Variable } from './variables.ts';

/** Turns drawn scores into each field's values, one variable after another. `columns` holds those given. */
export function decodeRows(
  model: Model,
  blocks: readonly Draws[],
  columns: readonly Float64Array[],
  setting: Setting,
  progress: Progress,
): void {
  const released = new Map(
    model.components.map((k) => [k, asComponent(blocks[0].get(k) as Float64Array)]),
  );
  model.variables.forEach((variable, v) => {
    progress(v / model.variables.length);
    const values = columns[variable.field];
    if (!variable.isGiven) {
      const rows = keepRows(allRows(values.length), (row) => !Number.isNaN(values[row]));
      const conditional = model.conditionals.get(v);
      const draws = blocks.find((block) => block.has(v));
      const places =
        conditional && draws
          ? placesOf(v, variable, conditional, draws, released, rows, setting)
          : new Float64Array(values.length);
      const known = conditional?.features.map((other) => released.get(other) as Encoded) ?? [];
      const possible = possibleSegments(
        conditional?.zeros ?? [],
        known,
        classesOfSegments(variable.margin),
      );
      for (let i = 0; i < rows.length; i++) {
        const segment = Math.floor(places[rows[i]]);
        const value = valueIn(
          variable.margin,
          possible(rows[i], segment),
          places[rows[i]] - segment,
          setting.random,
        );
        values[rows[i]] = variable.part === 'presence' ? value || NaN : value;
      }
    }
    if (isRandom(variable)) released.set(v, encode(variable, values));
  });
}

const SPARSE_ROWS = 400;

/** The drawn scores are balanced over all rows. Among the few that a sparse column fills, they are not. */
function decorrelate(departures: Float64Array, rows: Int32Array, released: Predictors): void {
  const candidates = [...released.values()].map(({ scores }) => ({
    scores,
    values: takeValues(scores, rows),
    threshold: 0,
  }));
  for (const { candidate, coefficient } of selectForward(
    candidates,
    takeValues(departures, rows),
    new Covariances(),
    Math.min(60, (2 * rows.length) / 3),
  )) {
    subtractFrom(departures, candidate.scores, coefficient);
  }
}

/** Each row's place in the margin: its segment, plus how far through that it lies. */
function placesOf(
  v: number,
  variable: Variable,
  conditional: Conditional,
  draws: Draws,
  released: Predictors,
  rows: Int32Array,
  setting: Setting,
): Float64Array {
  const { relation, features, tree, slopes, tailPower } = conditional;
  // Matheron's rule: the drawn score expects its predictors' drawn scores, and decoding has moved
  // those. So that expectation is exchanged for the one that their released values give.
  const departures = (draws.get(v) as Float64Array).slice();
  for (const { kind, of, coefficient } of relation.terms) {
    const drawn = kind === 'linear' && draws.get(of);
    if (drawn) subtractFrom(departures, drawn, coefficient);
  }
  if (tailPower > 1)
    departures.set(
      departures.map((by) => relation.noise * withTails(by / relation.noise, tailPower)),
    );
  const isWhole = !setting.units;
  if (isWhole && rows.length < Math.min(departures.length, SPARSE_ROWS))
    decorrelate(departures, rows, released);
  const expected = sumOfTerms(relation.terms, released, departures.length);
  const places = new Float64Array(departures.length);
  const leaves: Int32Array[] = [];
  const known = features.map((other) => released.get(other) as Encoded);
  forEachLeaf(tree, known, rows, ({ shares, gain, reference }, members) => {
    leaves.push(members);
    const scores = takeValues(departures, members);
    subtractFrom(scores, takeValues(expected, members), -gain);
    const { sorted, order } = sortValues(scores);
    for (let rank = 0, segment = 0, below = 0; rank < order.length; rank++) {
      const share = reference
        ? normalShare(interpolate(reference, REFERENCE_DEVIATES, sorted[rank]))
        : (rank + setting.random.uniform()) / order.length;
      while (segment < shares.length - 1 && below + shares[segment] < share)
        below += shares[segment++];
      places[members[order[rank]]] =
        segment + Math.min((share - below) / shares[segment], 1 - 1e-9);
    }
  });
  if (isWhole && variable.part === 'value')
    calibrate(places, { rows, leaves, variable, slopes, released }, setting.parameters);
  return places;
}
