import type { Progress } from '../../base/progress.ts';
import { RandomStream } from '../../base/random.ts';
import { Covariances } from '../../stats/covariances.ts';
import { selectForward } from '../../stats/forward-selection.ts';
import { addMultiples, subtractFrom } from '../../stats/moments.ts';
import { normalShare } from '../../stats/normal.ts';
import { filledRows } from '../../table/rows.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues, takeCodes, takeValues } from '../../table/take.ts';
import { forEachLeaf } from '../../trees/tree.ts';
import type { Setting } from '../parameters.ts';
import { calibrate } from './calibrate.ts';
import { valueFinder, type DiscreteMargin } from './margins/margin.ts';

import { interpolate } from './margins/quantile-curve.ts';
import type { Conditional } from './model/conditional.ts';
import { asComponent, type Model } from './model/fit-model.ts';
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
  const decoded = { released, ofAllRows: new Covariances() };
  model.variables.forEach((variable, v) => {
    progress(v / model.variables.length);
    const values = columns[variable.field];
    const { part, margin, isGiven } = variable;
    // A field that is always filled needs no draw of that.
    if (part === 'presence' && !isGiven && !isRandom(variable))
      values.fill((margin as DiscreteMargin).values[0] || NaN);
    else if (!isGiven) {
      const rows = filledRows(values);
      const conditional = model.conditionals.get(v);
      const draws = blocks.find((block) => block.has(v));
      const places =
        conditional && draws
          ? placesOf(v, variable, conditional, draws, decoded, rows, setting)
          : new Float64Array(values.length);
      const known = conditional?.features.map((other) => released.get(other) as Encoded) ?? [];
      const possible = possibleSegments(
        conditional?.zeros ?? [],
        known,
        classesOfSegments(variable.margin),
      );
      putValuesAt(places, rows, possible, valueFinder(variable.margin, setting.random), values);
      if (variable.part === 'presence')
        for (let i = 0; i < rows.length; i++) values[rows[i]] ||= NaN;
    }
    if (isRandom(variable)) released.set(v, encode(variable, values));
  });
}

function putValuesAt(
  places: Float64Array,
  rows: Int32Array,
  possible: (row: number, drawn: number) => number,
  valueIn: (segment: number, fraction: number) => number,
  values: Float64Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const segment = places[row] | 0;
    values[row] = valueIn(possible(row, segment), places[row] - segment);
  }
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

function scoresIn(
  rows: Int32Array,
  departures: Float64Array,
  expected: Float64Array,
  gain: number,
): Float64Array {
  const scores = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) scores[i] = departures[rows[i]] + gain * expected[rows[i]];
  return scores;
}

/** One uniform draw from each of as many equal stretches between 0 and 1. */
function fillStratified(target: Float64Array, random: RandomStream): void {
  for (let rank = 0; rank < target.length; rank++)
    target[rank] = (rank + random.coarseUniform()) / target.length;
}

/** Turns rising quantiles into places among segments with these shares, in place. */
function toPlaces(quantiles: Float64Array, shares: Float64Array): Float64Array {
  for (let i = 0, segment = 0, below = 0; i < quantiles.length; i++) {
    while (segment < shares.length - 1 && below + shares[segment] < quantiles[i])
      below += shares[segment++];
    quantiles[i] = segment + Math.min((quantiles[i] - below) / shares[segment], 1 - 1e-9);
  }
  return quantiles;
}

/** Each row's place in the margin: its segment, plus how far through that it lies. */
function placesOf(
  v: number,
  variable: Variable,
  conditional: Conditional,
  draws: Draws,
  { released, ofAllRows }: { released: Predictors; ofAllRows: Covariances },
  rows: Int32Array,
  setting: Setting,
): Float64Array {
  const { relation, features, tree, slopes, tailPower } = conditional;
  // Matheron's rule: the drawn score expects its predictors' drawn scores, and decoding has moved
  // those. So that expectation is exchanged for the one that their released values give.
  const drawn = relation.terms.filter(({ kind, of }) => kind === 'linear' && draws.has(of));
  const departures = addMultiples(
    (draws.get(v) as Float64Array).slice(),
    drawn.map(({ of }) => draws.get(of) as Float64Array),
    drawn.map(({ coefficient }) => -coefficient),
  );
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
    const { sorted, order } = sortValues(scoresIn(members, departures, expected, gain));
    const rising = takeCodes(members, order);
    leaves.push(rising);
    // The sorted scores turn into the share of rows below each, and then into places.
    if (reference)
      sorted.set(
        sorted.map((score) => normalShare(interpolate(reference, REFERENCE_DEVIATES, score))),
      );
    else fillStratified(sorted, setting.random);
    putValues(places, rising, toPlaces(sorted, shares));
  });
  if (isWhole && variable.part === 'value') {
    const covariances = rows.length === places.length ? ofAllRows : new Covariances();
    calibrate(
      places,
      { rows, leaves, variable, slopes, released, covariances },
      setting.parameters,
    );
  }
  return places;
}
