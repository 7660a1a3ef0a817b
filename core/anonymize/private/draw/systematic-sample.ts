import type { RandomStream } from '../../../base/random.ts';
import { sumOf } from '../../../stats/moments.ts';

/** `length` positions in `weights`, in random order, each as often as its weight says, give or take one. */
export function systematicSample(
  weights: readonly number[],
  length: number,
  random: RandomStream,
): Int32Array {
  const sample = new Int32Array(length);
  const scale = length / sumOf(weights);
  let [reached, filled, last] = [random.uniform(), 0, 0];
  weights.forEach((weight, at) => {
    if (weight <= 0) return;
    reached += weight * scale;
    sample.fill(at, filled, Math.floor(reached));
    [filled, last] = [Math.floor(reached), at];
  });
  // The sum may fall short in its last bit.
  sample.fill(last, filled);
  return random.shuffle(sample);
}
