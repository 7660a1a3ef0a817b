import type { Key } from '../base/key.ts';

/** For draws that protect nothing and only have to repeat, such as which rows to sample. */
export const PUBLIC_KEY: Key = '0'.repeat(64);
