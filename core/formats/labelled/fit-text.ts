import { unpadded } from './variable.ts';

/** A text as a file gives it back, in no more than so many bytes of UTF-8. */
export function fitBytes(text: string, most: number): string {
  const bytes = Buffer.from(text);
  let end = Math.min(most, bytes.length);
  while ((bytes[end] & 0xc0) === 0x80) end--;
  return unpadded(bytes.toString('utf8', 0, end).replaceAll('\0', ' '));
}

export function fitCharacters(text: string, most: number): string {
  return fitBytes([...text].slice(0, most).join(''), Infinity);
}
