import { createHmac, randomBytes } from 'node:crypto';
import { InputError } from './errors.ts';

/** 256 secret bits as 64 lower-case hex digits. Whoever holds a run's key can undo P and J. */
export type Key = string;

/** For draws that protect nothing and only have to repeat, such as which rows to sample. */
export const PUBLIC_KEY: Key = '0'.repeat(64);

export function freshKey(): Key {
  return randomBytes(32).toString('hex');
}

export function parseKey(text: string): Key {
  const key = text.trim().toLowerCase();
  if (!/^[0-9a-f]{64}$/.test(key)) {
    throw new InputError(
      'The key is not 64 hex digits. Give exactly 64 characters from 0-9 and a-f, or leave the key out to get a fresh one.',
    );
  }
  return key;
}

/** An independent key for one purpose, so that no two uses share their draws. */
export function deriveKey(key: Key, ...purpose: readonly (string | number)[]): Key {
  return createHmac('sha256', Buffer.from(key, 'hex'))
    .update(JSON.stringify(purpose))
    .digest('hex');
}
