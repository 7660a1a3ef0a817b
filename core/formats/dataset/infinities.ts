import { counted, quoted } from '../../wording/text.ts';
import type { Plan } from '../plan.ts';

/** A table holds finite numbers only. This changes the values that a reader has just read. */
export function blankInfinities(values: Float64Array, name: string, plan: Plan): void {
  let found = 0;
  for (let row = 0; row < values.length; row++) {
    if (Math.abs(values[row]) !== Infinity) continue;
    values[row] = NaN;
    found++;
  }
  if (found === 0) return;
  const message = `${quoted(name)} holds ${counted(found, 'infinite value')}, read here as blank.`;
  plan.warn('infinite-values', message, name);
}
