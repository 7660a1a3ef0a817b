import type { Protection, Recipe } from '../recipe/recipe.ts';

/** Every number that decides how closely a realistic release follows its source. */
export const PARAMETERS = {
  /** The share of the units that are modelled. Nobody knows which, so every statistic carries noise. */
  sampleShare: 0.9,
  /** The standard deviation added to a count. Sampling alone would leave a small count exact. */
  countNoise: 2.5,
  /** A threshold is 5 units, plus two secret whole numbers from 0 to this. */
  thresholdNoise: 4,
  /** Up to so many units are strays, which no cell of a table and no rule takes notice of. */
  mostStrays: 3,
  /** A top code lies just under the unit of a secret rank, from the least to the most. */
  leastRank: 3,
  mostRank: 15,
  /** A value this many times as far from the median as the top code is an outlier, and is imputed. */
  outlierReach: 4,

  /** A column with no more common values than this keeps a count of each. */
  discreteValues: 12,
  /** A spike exceeds the count of like values beside it by so many standard deviations (p < 0.001). */
  spikeEvidence: 3.1,
  /** The same for the share of round values, from which a column counts as heaped. */
  heapingEvidence: 3,
  /** The χ² for each weekday or hour from which times have a rhythm. Chance gives 1 (p < 0.001). */
  rhythmEvidence: 3.3,
  /** Each knot of a quantile curve is a random mean of this many values, so none is one person's. */
  knotValues: 5,
  /** A curve starts with this many knots, times the cube root of the units. */
  knotDensity: 1,
  /** A knot is added where the curve misses by this Kolmogorov-Smirnov statistic (p < 0.01). */
  knotEvidence: 1.63,

  /** A score is this much value and the rest rank. Ranks alone lose the relations of heavy tails. */
  valueWeight: 0.5,
  /** Rounds of ordering a category's labels by the other columns. A second lets categories agree. */
  scalingRounds: 2,
  /** Chance relations kept for each person. Each one tells an attacker a little of who was there. */
  noiseBudget: 0.15,
  /** The most terms in one column's regression. More add time, and no fit that could be measured. */
  mostTerms: 30,
  /** How much more of the squared t statistic a curve or an interaction needs than a slope. */
  nonlinearEvidence: 6,
  /** Past this many columns, the components above the noise carry what they have in common. */
  wideFrom: 40,
  /** The most such components. Each costs one statistic a column. */
  mostComponents: 20,
  /** A variable is related directly to this many before it, which keeps time linear in the width. */
  window: 120,

  /** The fewest rows of a leaf that deals out labels. */
  labelLeafRows: 10,
  /** The same for amounts, which say more about a person, unless the recipe sets a group size. */
  groupSize: 25,
  /** By how many times a split must exceed the gain that chance would give. */
  splitPenalty: 1,
  /** The deviance from which the sides of a split differ in a range of values (p < 0.05). */
  shareEvidence: 3.84,
  /** Where a person has several rows, the fewest people of a leaf. */
  leafPeople: 8,
  /** A combination that only strays have is impossible if chance would give it to so many more units. */
  impossibleFrom: 10,

  /** Rounds of restoring the slopes that decoding bent. */
  calibrationRounds: 20,
  /** How far a round may move the scores, in standard deviations: it mends, and cannot build. */
  calibrationStep: 0.1,
};

export type MethodParameters = Readonly<typeof PARAMETERS>;

/** What the stronger settings change: a smaller sample and noisier counts, and fewer knots, components and terms. */
const BY_PROTECTION: Record<Protection, Partial<MethodParameters>> = {
  standard: {},
  strong: {
    sampleShare: 0.65,
    countNoise: 3.5,
    knotDensity: 0.7,
    noiseBudget: 0.04,
    mostComponents: 10,
    splitPenalty: 1.3,
  },
  strongest: {
    sampleShare: 0.35,
    countNoise: 5,
    knotDensity: 0.5,
    noiseBudget: 0.01,
    mostComponents: 5,
    splitPenalty: 1.6,
  },
};

/** Paper and moments mode keep counts exactly, so they take every row and add no noise. */
const EXACT = { sampleShare: 1, countNoise: 0, thresholdNoise: 0, mostStrays: 0 };

export function parametersFor(
  { mode, groupSize, protection = 'standard' }: Recipe,
  usual: MethodParameters,
): MethodParameters {
  const sizes = { auto: usual.groupSize, single: Infinity };
  return {
    ...usual,
    ...(mode === 'realistic' ? BY_PROTECTION[protection] : EXACT),
    groupSize: typeof groupSize === 'number' ? groupSize : sizes[groupSize],
  };
}
