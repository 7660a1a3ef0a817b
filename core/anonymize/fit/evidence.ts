import type { MethodParameters } from '../parameters.ts';

/** For each kind of term, the squared t statistic from which it is kept. */
export interface TermEvidence {
  readonly linear: number;
  /** One label's own effect. */
  readonly level: number;
  /** A curve, an interaction, or the effects of many labels together. */
  readonly nonlinear: number;
  /** A term's effect on how far out in the tails a value lies. */
  readonly tail: number;
}

/** In a longer table, curves are screened on part of the rows, where a weak one cannot be told from chance. */
export const LONG_TABLE = 20_000;
const IN_LONG_TABLE = 10;
/** Past this, terms take most of the time and memory, so those that chance explains are left out. */
export const VERY_LONG_TABLE = 120_000;
const IN_VERY_LONG_TABLE = { linear: 1, level: 4 };
const LEAST_NONLINEAR = 2;

/**
 * Each statistic that the model keeps tells an attacker a little, so a table with few units for its
 * width keeps only strong terms. `threshold` is below zero where there are units to spare.
 */
export function evidenceAt(
  threshold: number,
  rowCount: number,
  { nonlinearEvidence: extra }: MethodParameters,
): TermEvidence {
  const floor = rowCount > LONG_TABLE ? IN_LONG_TABLE : 0;
  const least = rowCount > VERY_LONG_TABLE ? IN_VERY_LONG_TABLE : { linear: 0, level: 0 };
  return {
    linear: Math.max(least.linear, threshold),
    level: Math.max(least.level, threshold + extra / 3),
    nonlinear: Math.max(floor, LEAST_NONLINEAR, Math.min(threshold, extra) + extra),
    tail: Math.max(floor, threshold + extra / 2),
  };
}
