import { MIN_SHARED } from '../recipe/recipe.ts';
import type { Setting } from './parameters.ts';

/** Zero stays zero, so that nothing is invented. */
export function noisyCount(count: number, { parameters, random }: Setting): number {
  return count === 0 ? 0 : Math.max(0, count + parameters.countNoise * random.normal());
}

/** A cell of a table: one or two people would show through its count, so it mostly counts as empty. */
export function noisyCell(count: number, setting: Setting): number {
  const noisy = noisyCount(count, setting);
  return noisy > MIN_SHARED / 2 ? noisy : 0;
}

/** A noisy threshold: under a fixed one, a value's appearance would prove that one more person came. */
export function isShown(holders: number, setting: Setting): boolean {
  return holders >= MIN_SHARED && noisyCount(holders, setting) >= setting.parameters.shownFrom;
}
