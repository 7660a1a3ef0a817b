import { deriveKey } from '../../core/base/key.ts';
import { RandomStream } from '../../core/base/random.ts';

export const keyOf = (seed) => deriveKey('0'.repeat(64), seed);

export const seeded = (seed) => new RandomStream(keyOf(seed));

/** Independent normal columns with the given standard deviations. */
export function normalColumns(rowCount, spreads, random) {
  return spreads.map((spread) =>
    random.fillNormal(new Float64Array(rowCount)).map((value) => value * spread),
  );
}
