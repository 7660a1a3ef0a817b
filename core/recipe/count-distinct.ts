import type { Column } from '../table/table.ts';
import { factsOf } from './detect/facts.ts';

/** How many different values the whole column holds, blanks aside. */
export function countDistinct(column: Column): number {
  const { filled, seen, distinct } = factsOf(column);
  return column.type === 'text' || seen === filled ? distinct : countByHashing(column.values);
}

/** Open addressing: several times faster than a Set or a sort on a million values. */
function countByHashing(values: Float64Array): number {
  const shift = Math.clz32(values.length) - 1;
  const slots = new Float64Array(2 ** (32 - shift)).fill(NaN);
  const value = new Float64Array(1);
  const halves = new Int32Array(value.buffer);
  let distinct = 0;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    // Adding zero turns -0 into 0.
    value[0] = values[row] + 0;
    let slot = Math.imul(Math.imul(halves[0], 0x85ebca6b) ^ halves[1], 0x9e3779b1) >>> shift;
    while (!Number.isNaN(slots[slot]) && slots[slot] !== value[0]) {
      slot = (slot + 1) & (slots.length - 1);
    }
    if (slots[slot] !== value[0]) distinct++;
    slots[slot] = value[0];
  }
  return distinct;
}
