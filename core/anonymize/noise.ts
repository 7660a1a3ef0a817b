import type { MayShow } from '../recipe/codecs/codec.ts';
import { MIN_SHARED, type Mode } from '../recipe/recipe.ts';
import { countUnits } from '../table/units.ts';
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

/** Whether enough people hold some rows. Paper and moments mode keep counts exactly, so their threshold is fixed. */
export function showingTest(mode: Mode, units: Int32Array | undefined, setting: Setting): MayShow {
  return (rows) => {
    const holders = countUnits(rows, units, 10 * setting.parameters.shownFrom);
    return mode === 'realistic' ? isShown(holders, setting) : holders >= MIN_SHARED;
  };
}

/** A noisy threshold: under a fixed one, a value's appearance would prove that one more person came. */
export function isShown(holders: number, setting: Setting): boolean {
  return holders >= MIN_SHARED && noisyCount(holders, setting) >= setting.parameters.shownFrom;
}
