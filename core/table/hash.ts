import type { Column } from './table.ts';

/** MurmurHash3's finaliser: every input bit reaches every output bit. */
export function scramble(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}

function wordOfText(text: string): number {
  let word = text.length;
  for (let i = 0; i < text.length; i++) word = scramble(word + text.charCodeAt(i));
  return word;
}

/** One 32-bit word a cell; 0 for a blank. Stored fingerprints rest on it, so it cannot change. */
export function wordsOf(column: Column): Int32Array {
  if (column.type === 'text') {
    const labelWords = column.labels.map(wordOfText);
    return column.codes.map((code) => labelWords[code] ?? 0);
  }
  // Single precision, since saving a file again often drops a number's last digits.
  const singles = new Float32Array(column.values.length);
  for (let i = 0; i < singles.length; i++) singles[i] = column.values[i] || 0;
  return new Int32Array(singles.buffer);
}

/** The same, but whole numbers count in full, so that long ids differ. */
export function exactWordsOf(column: Column): Int32Array {
  const words = wordsOf(column);
  if (column.type === 'text') return words;
  const { values } = column;
  for (let row = 0; row < words.length; row++) {
    if (Math.abs(values[row]) > 2 ** 24 && Number.isInteger(values[row]))
      words[row] = values[row] ^ scramble(values[row] / 2 ** 32);
  }
  return words;
}
