import type { RandomStream } from '../../base/random.ts';
import { clamp } from '../../stats/clamp.ts';
import { Covariances } from '../../stats/covariances.ts';
import { selectForward } from '../../stats/forward-selection.ts';
import { addMultiples, subtractFrom } from '../../stats/moments.ts';
import { normalShare } from '../../stats/normal.ts';
import { sortValues } from '../../table/sort.ts';
import { putValues, takeCodes, takeValues } from '../../table/take.ts';
import { forEachLeaf } from '../../trees/tree.ts';
import { REFERENCE_DEVIATES, type Conditional } from '../model/model.ts';
import { classesOfSegments } from '../model/scale.ts';
import { avoidStructuralZeros } from '../model/structural-zeros.ts';
import { sumOfTerms, withTails, type Predictors } from '../model/terms.ts';
import type { Encoded, Variable } from '../model/variable.ts';
import type { Setting } from '../noise.ts';
import { calibrate } from './calibrate.ts';
import type { Draws } from './spectral-step.ts';

export interface Decoding extends Pick<Setting, 'parameters' | 'random'> {
  /** Whether the rows are those at one position of their units, and so no sample of the whole. */
  readonly isStep?: true;
}

/** What one variable is decoded from. */
interface Inputs {
  /** Its position among the model's variables. */
  readonly v: number;
  readonly variable: Variable;
  readonly conditional: Conditional;
  readonly draws: Draws;
  /** The rows in which it applies. */
  readonly rows: Int32Array;
  /** The variables decoded before it, and their covariances over all rows. */
  readonly released: Predictors;
  readonly ofAllRows: Covariances;
}

/** Each row's position in the margin: its segment, plus how far through that it lies. */
export function positionsOf(inputs: Inputs, setting: Decoding): Float64Array {
  const { variable, conditional, rows, released, ofAllRows } = inputs;
  const features = conditional.features.map((other) => released.get(other) as Encoded);
  const residuals = residualsOf(inputs, setting);
  const { positions, leaves } = rankWithinLeaves(residuals, features, inputs, setting.random);
  if (!setting.isStep && variable.part === 'value') {
    const covariances = rows.length === positions.length ? ofAllRows : new Covariances();
    calibrate(positions, { ...inputs, leaves, covariances }, setting.parameters);
  }
  const { zeros } = conditional;
  if (zeros.length > 0)
    avoidStructuralZeros(positions, rows, zeros, features, classesOfSegments(variable.margin));
  return positions;
}

/**
 * Matheron's rule: the drawn score expects its predictors' drawn scores, and decoding has moved
 * those. So that expectation is taken off, to be exchanged for the one that their released values give.
 */
function residualsOf(
  { v, conditional, draws, rows, released }: Inputs,
  { isStep }: Decoding,
): Float64Array {
  const { relation, tailPower } = conditional;
  const drawn = relation.terms.filter(({ kind, of }) => kind === 'linear' && draws.has(of));
  const residuals = addMultiples(
    (draws.get(v) as Float64Array).slice(),
    drawn.map(({ of }) => draws.get(of) as Float64Array),
    drawn.map(({ coefficient }) => -coefficient),
  );
  if (tailPower > 1) stretchTails(residuals, relation.noise, tailPower);
  const isSparse = rows.length < Math.min(residuals.length, SPARSE_ROWS);
  if (isSparse && !isStep) decorrelate(residuals, rows, released);
  return residuals;
}

function stretchTails(residuals: Float64Array, noise: number, power: number): void {
  for (let row = 0; row < residuals.length; row++)
    residuals[row] = noise * withTails(residuals[row] / noise, power);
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

/** Deals each leaf's shares of the margin out to its rows, by their scores. `leaves` has them in that order. */
function rankWithinLeaves(
  residuals: Float64Array,
  features: readonly Encoded[],
  { conditional: { relation, tree }, rows, released }: Inputs,
  random: RandomStream,
): { positions: Float64Array; leaves: Int32Array[] } {
  const expected = sumOfTerms(relation.terms, released, residuals.length);
  const positions = new Float64Array(residuals.length);
  const leaves: Int32Array[] = [];
  forEachLeaf(tree, features, rows, ({ shares, gain, reference }, members) => {
    const { sorted, order } = sortValues(scoresIn(members, residuals, expected, gain));
    const rising = takeCodes(members, order);
    leaves.push(rising);
    // The sorted scores turn into the share of rows below each, and then into positions.
    if (reference) toShares(sorted, reference);
    else fillStratified(sorted, random);
    putValues(positions, rising, toPositions(sorted, shares));
  });
  return { positions, leaves };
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
