import type { Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { Covariances } from '../../stats/covariances.ts';
import { selectForward } from '../../stats/forward-selection.ts';
import { addMultiples, subtractFrom } from '../../stats/moments.ts';
import { normalShare } from '../../stats/normal.ts';
import { filledRows } from '../../table/rows.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues, takeCodes, takeValues } from '../../table/take.ts';
import { forEachLeaf } from '../../trees/tree.ts';
import { putAmountsAt, type DiscreteMargin } from '../model/margin.ts';
import { REFERENCE_DEVIATES, type Conditional, type TableModel } from '../model/model.ts';
import { classesOfSegments } from '../model/scale.ts';
import { avoidStructuralZeros } from '../model/structural-zeros.ts';
import { sumOfTerms, withTails, type Predictors } from '../model/terms.ts';
import { asComponent, encode, isRandom, type Encoded, type Variable } from '../model/variable.ts';
import type { Setting } from '../noise.ts';
import { calibrate } from './calibrate.ts';
import type { Draws } from './spectral-step.ts';

interface Decoding extends Pick<Setting, 'parameters' | 'random'> {
  /** Whether the rows are those at one position of their units, and so no sample of the whole. */
  readonly isStep?: true;
}

/** Turns drawn scores into each field's values, one variable after another. `columns` holds those given. */
export function decodeRows(
  model: TableModel,
  blocks: readonly Draws[],
  columns: readonly Float64Array[],
  setting: Decoding,
  progress: Progress,
): void {
  const released = new Map(
    model.components.map((k) => [k, asComponent(blocks[0].get(k) as Float64Array)]),
  );
  const decoded = { released, ofAllRows: new Covariances() };
  model.variables.forEach((variable, v) => {
    progress(v / model.variables.length);
    const values = columns[variable.field];
    const [conditional, draws] = [model.conditionals.get(v), blocks.find((block) => block.has(v))];
    if (conditional && draws) {
      const rows = filledRows(values);
      const positions = positionsOf(v, variable, conditional, draws, decoded, rows, setting);
      const known = conditional.features.map((other) => released.get(other) as Encoded);
      if (conditional.zeros.length > 0)
        avoidStructuralZeros(
          positions,
          rows,
          conditional.zeros,
          known,
          classesOfSegments(variable.margin),
        );
      putValuesAt(positions, rows, variable, setting.random, values);
    } else if (!variable.isGiven) fillConstant(values, variable, setting.random);
    if (isRandom(variable)) released.set(v, encode(variable, values));
  });
}

/** A margin of one segment needs no draw. A field's presence comes first, and so finds no blank yet. */
function fillConstant(values: Float64Array, variable: Variable, random: RandomStream): void {
  if (variable.part === 'presence')
    values.fill((variable.margin as DiscreteMargin).values[0] || NaN);
  else putValuesAt(new Float64Array(values.length), filledRows(values), variable, random, values);
}

function putValuesAt(
  positions: Float64Array,
  rows: Int32Array,
  { margin, part }: Variable,
  random: RandomStream,
  values: Float64Array,
): void {
  if (margin.kind === 'smooth') return putAmountsAt(positions, rows, margin, random, values);
  const options =
    part === 'presence' ? margin.values.map((filled) => filled || NaN) : margin.values;
  for (let i = 0, end = rows.length; i < end; i++)
    values[rows[i]] = options[positions[rows[i]] | 0];
}

const SPARSE_ROWS = 400;

/** The drawn scores are balanced over all rows. Among the few that a sparse column fills, they are not. */
function decorrelate(residuals: Float64Array, rows: Int32Array, released: Predictors): void {
  const candidates = [...released.values()].map(({ scores }) => ({
    scores,
    values: takeValues(scores, rows),
    threshold: 0,
  }));
  for (const { candidate, coefficient } of selectForward(
    candidates,
    takeValues(residuals, rows),
    new Covariances(),
    Math.min(60, (2 * rows.length) / 3),
  )) {
    subtractFrom(residuals, candidate.scores, coefficient);
  }
}

function stretchTails(residuals: Float64Array, noise: number, power: number): void {
  for (let row = 0; row < residuals.length; row++)
    residuals[row] = noise * withTails(residuals[row] / noise, power);
}

function scoresIn(
  rows: Int32Array,
  residuals: Float64Array,
  expected: Float64Array,
  gain: number,
): Float64Array {
  const scores = new Float64Array(rows.length);
  for (let i = 0, end = rows.length; i < end; i++)
    scores[i] = residuals[rows[i]] + gain * expected[rows[i]];
  return scores;
}

/** One uniform draw from each of as many equal stretches between 0 and 1. */
function fillStratified(target: Float64Array, random: RandomStream): void {
  for (let rank = 0; rank < target.length; rank++)
    target[rank] = (rank + random.coarseUniform()) / target.length;
}

/** The normal curve from the first reference deviate to the last, in so many fine steps from each to the next. */
const FINE_STEPS = 32;
const FINE_SHARES = Float64Array.from(
  { length: (REFERENCE_DEVIATES.length - 1) * FINE_STEPS + 2 },
  (_, i) =>
    normalShare(
      REFERENCE_DEVIATES[0] + ((REFERENCE_DEVIATES[1] - REFERENCE_DEVIATES[0]) * i) / FINE_STEPS,
    ),
);

/** Turns rising scores into the share of the reference that lies below each, in place. */
function toShares(scores: Float64Array, reference: Float64Array): void {
  for (let i = 0, below = 0; i < scores.length; i++) {
    while (below < reference.length - 2 && reference[below + 1] < scores[i]) below++;
    const part = (scores[i] - reference[below]) / (reference[below + 1] - reference[below]);
    const steps = (below + (clamp(part, 0, 1) || 0)) * FINE_STEPS;
    const step = steps | 0;
    scores[i] = FINE_SHARES[step] + (steps - step) * (FINE_SHARES[step + 1] - FINE_SHARES[step]);
  }
}

/** Turns rising quantiles into positions among segments with these shares, in place. */
function toPositions(quantiles: Float64Array, shares: Float64Array): Float64Array {
  for (let i = 0, segment = 0, below = 0; i < quantiles.length; i++) {
    while (segment < shares.length - 1 && below + shares[segment] < quantiles[i])
      below += shares[segment++];
    quantiles[i] = segment + Math.min((quantiles[i] - below) / shares[segment], 1 - 1e-9);
  }
  return quantiles;
}

/** Each row's position in the margin: its segment, plus how far through that it lies. */
function positionsOf(
  v: number,
  variable: Variable,
  conditional: Conditional,
  draws: Draws,
  { released, ofAllRows }: { released: Predictors; ofAllRows: Covariances },
  rows: Int32Array,
  setting: Decoding,
): Float64Array {
  const { relation, features, tree, tailPower } = conditional;
  // Matheron's rule: the drawn score expects its predictors' drawn scores, and decoding has moved
  // those. So that expectation is exchanged for the one that their released values give.
  const drawn = relation.terms.filter(({ kind, of }) => kind === 'linear' && draws.has(of));
  const residuals = addMultiples(
    (draws.get(v) as Float64Array).slice(),
    drawn.map(({ of }) => draws.get(of) as Float64Array),
    drawn.map(({ coefficient }) => -coefficient),
  );
  if (tailPower > 1) stretchTails(residuals, relation.noise, tailPower);
  const isWhole = !setting.isStep;
  if (isWhole && rows.length < Math.min(residuals.length, SPARSE_ROWS))
    decorrelate(residuals, rows, released);
  const expected = sumOfTerms(relation.terms, released, residuals.length);
  const positions = new Float64Array(residuals.length);
  const leaves: Int32Array[] = [];
  const known = features.map((other) => released.get(other) as Encoded);
  forEachLeaf(tree, known, rows, ({ shares, gain, reference }, members) => {
    const { sorted, order } = sortValues(scoresIn(members, residuals, expected, gain));
    const rising = takeCodes(members, order);
    leaves.push(rising);
    // The sorted scores turn into the share of rows below each, and then into positions.
    if (reference) toShares(sorted, reference);
    else fillStratified(sorted, setting.random);
    putValues(positions, rising, toPositions(sorted, shares));
  });
  if (isWhole && variable.part === 'value') {
    const covariances = rows.length === positions.length ? ofAllRows : new Covariances();
    calibrate(
      positions,
      { rows, leaves, variable, conditional, released, covariances },
      setting.parameters,
    );
  }
  return positions;
}
