import { sharedCopy } from '../../threads/shared-memory.ts';

/** From this length a column is kept where threads can read it without a copy. */
const LONG = 1 << 16;

export function grown<T extends Uint16Array | Int32Array | Uint32Array | Float64Array>(
  array: T,
  length: number,
): T {
  if (length >= LONG) return sharedCopy(array, length);
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}
