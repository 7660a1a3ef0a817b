import { deriveKey, type Key } from '../base/key.ts';
import { RandomStream } from '../base/random.ts';
import { MIN_SHARED } from '../recipe/recipe.ts';
import { clamp } from '../stats/clamp.ts';
import { dot, sumOf } from '../stats/moments.ts';
import { sizesOf, unitRowsOf } from '../table/units.ts';
import type { MethodParameters } from './parameters.ts';

/** What a step that protects someone is handed. */
export interface Setting {
  readonly parameters: MethodParameters;
  readonly key: Key;
  /** The key's stream. */
  readonly random: RandomStream;
  /** Whose each row is, where a unit has several. Whatever protects someone counts units. */
  readonly units?: Int32Array;
}

/** The setting with draws of its own, which do not depend on what was drawn before. */
export function settingFor(
  { parameters, units }: Pick<Setting, 'parameters' | 'units'>,
  key: Key,
  ...purpose: readonly (string | number)[]
): Setting {
  const own = deriveKey(key, ...purpose);
  return { parameters, units, key: own, random: new RandomStream(own) };
}

/** Under a fixed threshold, a label's appearance would prove that one more person had come. */
export function noisyThreshold({ parameters: { thresholdNoise }, random }: Setting): number {
  return MIN_SHARED + random.below(thresholdNoise + 1) + random.below(thresholdNoise + 1);
}

/**
 * The one question: do enough units hold these rows for what they share to be shown? The noise is
 * keyed by who they are, as in the cell key method, so a code and its label get the same answer.
 */
export function isCommon(rows: ArrayLike<number>, setting: Setting, threshold?: number): boolean {
  const enough = threshold ?? MIN_SHARED + 2 * setting.parameters.thresholdNoise;
  const holders = new Set<number>();
  for (let i = 0; i < rows.length && holders.size < enough; i++)
    holders.add(setting.units?.[rows[i]] ?? rows[i]);
  if (holders.size >= enough) return true;
  if (threshold !== undefined || holders.size < MIN_SHARED) return false;
  const who = [...holders].sort((a, b) => a - b);
  return holders.size >= noisyThreshold(settingFor(setting, setting.key, ...who));
}

/**
 * How many units count as none, among things that are each common by themselves: a man who is
 * pregnant, a stay that ends before it begins. One unit always does.
 */
export function strayLimit({ parameters: { mostStrays }, random }: Setting): number {
  return mostStrays && 1 + random.below(mostStrays);
}

/**
 * A rank from the end of so many units. It is flat in the middle, which hides a shift by one best.
 * Its ends slope, so that a rank which one more person alone makes possible is seldom drawn.
 */
export function noisyRank(unitCount: number, { parameters, random }: Setting): number {
  const most = clamp(unitCount >> 2, 1, parameters.mostRank);
  const least = Math.min(parameters.leastRank, most);
  const slope = Math.floor((most - least) / 5);
  return least + random.below(most - least - slope + 1) + random.below(slope + 1);
}

/** Zero stays zero, so that nothing is invented. */
export function noisyCount(count: number, { parameters, random }: Setting): number {
  return count === 0 ? 0 : Math.max(0, count + parameters.countNoise * random.normal());
}

/** A cell of a table, with so many rows of so many units. One that only strays hold is empty. */
export function noisyCell(rows: number, holders: number, setting: Setting): number {
  return holders > strayLimit(setting) ? noisyCount(rows, setting) : 0;
}

/** The mean of the values around a rank. Equal weights would let two releases be subtracted. */
export function noisyMeanAt(
  sorted: Float64Array,
  rank: number,
  { parameters, random }: Setting,
): number {
  const width = Math.min(parameters.knotValues, sorted.length);
  const start = clamp(rank - (width >> 1), 0, sorted.length - width);
  const weights = new Float64Array(width).map(() => 0.5 + random.uniform());
  const rises = sorted.slice(start, start + width).map((value) => value - sorted[start]);
  return sorted[start] + dot(weights, rises) / sumOf(weights);
}

/** The stray limit in rows, with room for one unit that has as many as any. */
export function strayRows(setting: Setting): number {
  const limit = strayLimit(setting);
  const { units } = setting;
  if (!units) return limit;
  const sizes = sizesOf(unitRowsOf({ rowCount: units.length, units }));
  return sizes.reduce((a, b) => Math.max(a, b), 0) * Math.sign(limit) + Math.max(0, limit - 1);
}
