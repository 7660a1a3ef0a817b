import { Matrix } from 'ml-matrix';
import { runningSums, sumOf } from '../../../stats/moments.ts';
import type { Measurements } from '../learn/measure.ts';
import { denoised } from './denoise.ts';

/** All two-way tables side by side, as shares: the Burt matrix of multiple correspondence analysis. */
export interface Burt {
  /** Where each crossed factor's levels start, and then their number. */
  readonly starts: readonly number[];
  /** Each level's share of the units. */
  readonly shares: readonly number[];
  /** Row by row. The blocks on the diagonal mean nothing. */
  readonly pairs: Float64Array;
}

/** A level that was found keeps at least this much of its first count. */
const LEAST_KEPT = 0.1;
/** Of what independence gives. */
const EMPTY_BELOW = 1 / 4;
/** An empty cell's target lies this many deviations below zero, which keeps rows out of it. */
const REPULSION = 2;

/** A factor's shares, from its own counts and from the sums of its two-way tables, each by its precision. */
function sharesOf(measured: Measurements, i: number): number[] {
  const { crossed, factors, margins, tables, deviation } = measured;
  const [{ levelCount, levelOfCell }, margin] = [factors[crossed[i]], margins[crossed[i]]];
  const estimates = Array.from({ length: levelCount }, (_, level) => {
    const own = margin.counts.filter((_, cell) => levelOfCell[cell] === level);
    let precision = 1 / (own.length * margin.deviation * margin.deviation);
    let weighted = precision * sumOf(own);
    crossed.forEach((other, j) => {
      if (j === i) return;
      const width = factors[other].levelCount;
      const weight = 1 / (width * deviation * deviation);
      const countWith = (otherLevel: number): number =>
        j < i
          ? tables[i][j][level * width + otherLevel]
          : tables[j][i][otherLevel * levelCount + level];
      for (let otherLevel = 0; otherLevel < width; otherLevel++)
        weighted += weight * countWith(otherLevel);
      precision += weight;
    });
    return Math.max(LEAST_KEPT * sumOf(own), weighted / precision);
  });
  const total = sumOf(estimates);
  return estimates.map((estimate) => estimate / total);
}

/** A table less what independence gives, with rows and columns that sum to zero. */
function interactionOf(
  table: readonly number[],
  rows: readonly number[],
  columns: readonly number[],
  unitCount: number,
): Matrix {
  const block = Matrix.from1DArray(rows.length, columns.length, [...table]).div(unitCount);
  block.sub(Matrix.columnVector([...rows]).mmul(Matrix.rowVector([...columns])));
  block.subColumnVector(block.mean('row'));
  return block.subRowVector(block.mean('column'));
}

/** What the spectrum has missed shows in a block that lies further from its counts than noise would. */
function withMissedPart(clean: Matrix, noisy: Matrix, noise: number): Matrix {
  const missed = noisy.clone().sub(clean);
  const ofNoise = (missed.rows - 1) * (missed.columns - 1) * noise * noise;
  const squares = missed.dot(missed);
  return squares > ofNoise ? clean.add(missed.mul(1 - ofNoise / squares)) : clean;
}

/** A cell that independence would fill, and that the noise cannot tell from empty, is empty: no child is married. */
function cellShare(interaction: number, independent: number, noise: number): number {
  const share = independent + interaction;
  return share < Math.min(noise, independent * EMPTY_BELOW) ? -REPULSION * noise : share;
}

export function fitBurt(measured: Measurements): Burt {
  const { crossed, tables, deviation, unitCount } = measured;
  const ofFactors = crossed.map((_, i) => sharesOf(measured, i));
  const starts = [...runningSums(Float64Array.from(ofFactors, ({ length }) => length))];
  const shares = ofFactors.flat();
  const order = shares.length;
  const pairs = new Float64Array(order * order);
  if (crossed.length < 2) return { starts, shares, pairs };

  const blocks = tables.flatMap((own, i) =>
    own.map((table, j) => ({
      top: starts[i],
      left: starts[j],
      noisy: interactionOf(table, ofFactors[i], ofFactors[j], unitCount),
    })),
  );
  const interactions = new Matrix(order, order);
  for (const { top, left, noisy } of blocks)
    interactions.setSubMatrix(noisy, top, left).setSubMatrix(noisy.transpose(), left, top);
  const noise = deviation / unitCount;
  // Centring takes one dimension from each factor, and the blocks on the diagonal have no noise.
  const dimensions = (order - crossed.length) * (1 - 1 / crossed.length);
  const clean = denoised(interactions, 2 * noise * Math.sqrt(dimensions));

  for (const { top, left, noisy } of blocks) {
    const own = clean.subMatrix(top, top + noisy.rows - 1, left, left + noisy.columns - 1);
    const block = withMissedPart(own, noisy, noise);
    for (let a = top; a < top + block.rows; a++) {
      for (let b = left; b < left + block.columns; b++) {
        const share = cellShare(block.get(a - top, b - left), shares[a] * shares[b], noise);
        pairs[a * order + b] = pairs[b * order + a] = share;
      }
    }
  }
  return { starts, shares, pairs };
}
