import type { RandomStream } from '../../base/random.ts';
import { dot } from '../../stats/moments.ts';
import { keepRows } from '../values.ts';
import type { Scale } from './scale.ts';
import type { Decision } from './trees/leaves.ts';

/** In standard errors of a correlation. Matching more closely would only copy the sample's noise. */
const CLOSE_ENOUGH = 0.6;
const TRIES_PER_ROW = 20;
/** Tries times correlations, for all variables together. */
const MOST_WORK = 4e7;
const LEAST_FRICTION = 2;
const MOST_FRICTION = 20;

/**
 * Ranks, ties and heavy tails bend correlations on the way back from the spectral step. This
 * straightens them, one variable after another, by swapping outcomes between rows of one leaf,
 * which changes no count and makes no combination that the leaf lacks.
 */
export class Calibration {
  /** Row by row: each variable so far as a value and as a rank, 0 where blank. */
  private readonly source: Float32Array;
  private readonly released: Float32Array;
  private readonly stride: number;
  private width = 0;

  constructor(
    rowCount: number,
    variableCount: number,
    private readonly random: RandomStream,
  ) {
    this.stride = 2 * variableCount;
    this.source = new Float32Array(rowCount * this.stride);
    this.released = new Float32Array(rowCount * this.stride);
  }

  /** Outcomes are positions in `scale`, or -1. Those of the release are swapped in place. */
  adjust(scale: Scale, source: Int32Array, { outcomes: released, leaves }: Decision): void {
    const isNumber = (row: number): boolean => !Number.isNaN(scale.values[released[row]]);
    const pools = leaves.map((leaf) => keepRows(leaf.released, isNumber));
    const filled = pools.reduce((sum, rows) => sum + rows.length, 0);
    const wanted = this.correlations(this.source, scale, source);
    const errors = this.correlations(this.released, scale, released).map(
      (now, k) => (now - wanted[k]) * filled,
    );
    const friction = frictionOf(wanted);
    const enough = CLOSE_ENOUGH ** 2 * filled * this.width;
    const tries = Math.min(TRIES_PER_ROW * filled, MOST_WORK / (this.width * this.stride));
    // Passes over all leaves, so that no leaf bears the whole correction.
    for (let pass = 0; pass < TRIES_PER_ROW && dot(errors, errors) > enough; pass++) {
      for (const rows of pools) {
        const share = Math.round((tries / TRIES_PER_ROW) * (rows.length / filled));
        for (let i = 0; i < share; i++) {
          const a = rows[this.random.below(rows.length)];
          this.trySwap(a, rows[this.random.below(rows.length)], scale, released, errors, friction);
        }
      }
    }
    this.store(this.released, scale, released);
    this.store(this.source, scale, source);
    this.width += 2;
  }

  /** The variable's correlations with those before it: value with value, rank with rank. */
  private correlations(
    table: Float32Array,
    { values, ranks }: Scale,
    outcomes: Int32Array,
  ): Float64Array {
    const { width, stride } = this;
    const sums = new Float64Array(width);
    let filled = 0;
    for (let row = 0; row < outcomes.length; row++) {
      if (outcomes[row] < 0 || Number.isNaN(values[outcomes[row]])) continue;
      const value = values[outcomes[row]];
      const rank = ranks[outcomes[row]];
      for (let k = 0, at = row * stride; k < width; k += 2, at += 2) {
        sums[k] += table[at] * value;
        sums[k + 1] += table[at + 1] * rank;
      }
      filled++;
    }
    return sums.map((sum) => sum / filled);
  }

  private store(table: Float32Array, { values, ranks }: Scale, outcomes: Int32Array): void {
    for (let row = 0, at = this.width; row < outcomes.length; row++, at += this.stride) {
      if (outcomes[row] < 0) continue;
      table[at] = values[outcomes[row]] || 0;
      table[at + 1] = ranks[outcomes[row]] || 0;
    }
  }

  private trySwap(
    a: number,
    b: number,
    scale: Scale,
    outcomes: Int32Array,
    errors: Float64Array,
    friction: number,
  ): void {
    const { released, width, stride } = this;
    const valueStep = scale.values[outcomes[b]] - scale.values[outcomes[a]];
    const rankStep = scale.ranks[outcomes[b]] - scale.ranks[outcomes[a]];
    if (rankStep === 0) return;
    let before = 0;
    let after = 0;
    for (let k = 0; k < width; k++) {
      const change =
        (released[a * stride + k] - released[b * stride + k]) * (k & 1 ? rankStep : valueStep);
      before += errors[k] * errors[k];
      after += (errors[k] + change) * (errors[k] + change);
    }
    if (Math.sqrt(before) - Math.sqrt(after) < friction * rankStep * rankStep) return;
    for (let k = 0; k < width; k++) {
      errors[k] +=
        (released[a * stride + k] - released[b * stride + k]) * (k & 1 ? rankStep : valueStep);
    }
    [outcomes[a], outcomes[b]] = [outcomes[b], outcomes[a]];
  }
}

/** What a swap must gain for its squared distance. The tighter a relation, the easier it breaks. */
function frictionOf(correlations: Float64Array): number {
  const tightest = correlations.reduce((most, value) => Math.max(most, value * value), 0);
  return LEAST_FRICTION / Math.max(1 - tightest, LEAST_FRICTION / MOST_FRICTION);
}
