import type { RandomStream } from '../base/random.ts';

/** Every number that decides how closely a realistic release follows its source. */
export const PARAMETERS = {
  /** The share of the people who are modelled. Nobody knows who, so every statistic carries noise. */
  sampleShare: 0.9,
  /** The standard deviation added to a count. Sampling alone would leave a small count exact. */
  countNoise: 2.5,
  /** A label or value shows if its count, with that noise, reaches this; never under 5. */
  shownFrom: 7,

  /** A column with no more values than this has no curve: each value is counted. */
  discreteValues: 12,
  /** A spike exceeds the count of like values beside it by so many standard deviations (p < 0.001). */
  spikeEvidence: 3.1,
  /** The same for the share of round values, from which a column counts as heaped. */
  heapingEvidence: 3,

  /** The χ² for each weekday or hour from which times have a rhythm. Chance gives 1 (p < 0.001). */
  rhythmEvidence: 3.3,
  /** Each knot of a quantile curve is a random mean of this many values, so none is one person's. */
  knotValues: 5,
  /** A knot is added where the curve misses by this Kolmogorov-Smirnov statistic (p < 0.01). */
  knotEvidence: 1.63,
  /** An extreme value is capped at this many times the next one's distance from the median. */
  extremeReach: 1.5,

  /** A score is this much value and the rest rank. Ranks alone lose the relations of heavy tails. */
  valueWeight: 0.5,
  /** Rounds of ordering a category's labels by the other columns. A second lets categories agree. */
  scalingRounds: 2,
  /** Chance relations kept for each person. Each one tells an attacker a little of who was there. */
  noiseBudget: 0.03,
  /** The most terms in one column's regression. More add time, and no fit that could be measured. */
  mostTerms: 30,
  /** The squared t statistic that a curve, an interaction or a category's effects must reach. */
  bendEvidence: 10,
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
  /** A combination that never occurs is impossible if chance would have given it to so many rows. */
  impossibleFrom: 10,

  /** Rounds of restoring the slopes that decoding bent. */
  calibrationRounds: 6,
  /** How far a round may move the scores, in standard deviations: it mends, and cannot build. */
  calibrationStep: 0.05,
};

export type MethodParameters = Readonly<typeof PARAMETERS>;

/** What every step of realistic mode is handed. */
export interface Setting {
  readonly parameters: MethodParameters;
  readonly random: RandomStream;
  /** Whose each row is, where a person has several among those being fitted. Thresholds count people. */
  readonly units?: Int32Array;
}
