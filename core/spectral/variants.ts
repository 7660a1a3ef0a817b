import type { RandomStream } from '../base/random.ts';
import type { Variant } from '../recipe/recipe.ts';
import { dot } from '../stats/moments.ts';

type Transform = (scores: Float64Array, random: RandomStream) => void;

const permute: Transform = (scores, random) => void random.shuffle(scores);

const flipSigns: Transform = (scores, random) => {
  for (let i = 0, bits = 0; i < scores.length; i++, bits >>>= 1) {
    if (i % 32 === 0) bits = random.bits();
    scores[i] *= 1 - 2 * (bits & 1);
  }
};

/**
 * A Haar matrix takes any unit vector to a uniform point on the sphere, and so does scaling
 * normal draws to length 1. That is O in linear time, and it never reads the scores.
 */
const rotate: Transform = (scores, random) => {
  random.fillNormal(scores);
  const factor = 1 / Math.sqrt(dot(scores, scores));
  for (let i = 0; i < scores.length; i++) scores[i] *= factor;
};

/** What each variant does, in place, to one column of `U`. */
export const TRANSFORMS: Readonly<Record<Variant, Transform>> = {
  P: permute,
  J: flipSigns,
  O: rotate,
};
