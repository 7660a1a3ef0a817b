// Canonne, Kamath and Steinke, "The Discrete Gaussian for Differential Privacy" (2020). Only whole
// numbers are used, so the distribution is exact: rounding in floating-point noise can betray a count.

import type { RandomStream } from '../../../base/random.ts';

const SMALL = 1n << 30n;

function below(bound: bigint, random: RandomStream): bigint {
  if (bound <= SMALL) return BigInt(random.below(Number(bound)));
  const width = (bound - 1n).toString(2).length;
  for (;;) {
    let candidate = 0n;
    for (let filled = 0; filled < width; filled += 32)
      candidate = (candidate << 32n) | BigInt(random.bits() >>> 0);
    candidate = BigInt.asUintN(width, candidate);
    if (candidate < bound) return candidate;
  }
}

/** True with chance exp(-top / bottom), for a fraction of at most 1: the alternating series. */
function survivesFraction(top: bigint, bottom: bigint, random: RandomStream): boolean {
  let term = 1n;
  while (below(bottom * term, random) < top) term++;
  return term % 2n === 1n;
}

/** True with chance exp(-top / bottom). */
function survives(top: bigint, bottom: bigint, random: RandomStream): boolean {
  for (let whole = top / bottom; whole > 0n; whole--)
    if (!survivesFraction(1n, 1n, random)) return false;
  return survivesFraction(top % bottom, bottom, random);
}

/** The integer x with chance in proportion to exp(-|x| / scale). */
function discreteLaplace(scale: bigint, random: RandomStream): bigint {
  for (;;) {
    let size = below(scale, random);
    if (!survivesFraction(size, scale, random)) continue;
    while (survivesFraction(1n, 1n, random)) size += scale;
    const isNegative = random.below(2) === 1;
    if (!isNegative) return size;
    if (size > 0n) return -size;
  }
}

/** The integer x with chance in proportion to exp(-x² / (2 variance)), for a whole `variance`. */
export function discreteGaussian(variance: number, random: RandomStream): number {
  const [spread, scale] = [BigInt(variance), BigInt(Math.floor(Math.sqrt(variance)) + 1)];
  for (;;) {
    const candidate = discreteLaplace(scale, random);
    const gap = (candidate < 0n ? -candidate : candidate) * scale - spread;
    if (survives(gap * gap, 2n * spread * scale * scale, random)) return Number(candidate);
  }
}
