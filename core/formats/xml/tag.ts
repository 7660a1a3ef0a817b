import { unescapeXml } from './entities.ts';

const [SPACE, QUOTE, APOSTROPHE, COLON, EQUALS, GREATER] = Buffer.from(' "\':=>');
const MOST_ATTRIBUTES = 64;
export const INCOMPLETE = -1;

/** The attributes of the tag that is being scanned, by their names without a prefix. */
export class Tag {
  bytes: Buffer = Buffer.alloc(0);
  count = 0;
  /** Where the value that `find` found lies in `bytes`. */
  start = 0;
  end = 0;
  /** For each attribute: the start and end of its name, and of its value. */
  private readonly spans = new Int32Array(4 * MOST_ATTRIBUTES);

  /** Notes the attributes from `at` on, and returns the position of the closing bracket. */
  scan(bytes: Buffer, at: number): number {
    const { spans } = this;
    const { length } = bytes;
    let [count, nameStart, nameEnd] = [0, at, at];
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte > GREATER) nameEnd = at + 1;
      else if (byte === GREATER) {
        this.count = count;
        return at;
      } else if (byte === QUOTE || byte === APOSTROPHE) {
        const start = ++at;
        while (at < length && bytes[at] !== byte) at++;
        if (count === MOST_ATTRIBUTES) continue;
        const slot = 4 * count++;
        spans[slot] = nameStart;
        spans[slot + 1] = nameEnd;
        spans[slot + 2] = start;
        spans[slot + 3] = at;
      } else if (byte === COLON || (byte <= SPACE && bytes[at + 1] > GREATER)) nameStart = at + 1;
      else if (byte > SPACE && byte !== EQUALS) nameEnd = at + 1;
    }
    return INCOMPLETE;
  }

  find(name: string): boolean {
    const { spans, bytes } = this;
    for (let slot = 0; slot < 4 * this.count; slot += 4) {
      const from = spans[slot];
      if (spans[slot + 1] - from !== name.length) continue;
      let same = 0;
      while (same < name.length && bytes[from + same] === name.charCodeAt(same)) same++;
      if (same < name.length) continue;
      this.start = spans[slot + 2];
      this.end = spans[slot + 3];
      return true;
    }
    return false;
  }

  text(name: string): string | undefined {
    if (!this.find(name)) return undefined;
    const { bytes, start, end } = this;
    if (end - start === 1) return String.fromCharCode(bytes[start]);
    const text = bytes.toString('utf8', start, end);
    return text.includes('&') ? unescapeXml(text) : text;
  }

  integer(name: string, fallback: number): number {
    if (!this.find(name)) return fallback;
    let value = 0;
    for (let at = this.start; at < this.end; at++) {
      const digit = this.bytes[at] - 0x30;
      if (digit < 0 || digit > 9) return fallback;
      value = value * 10 + digit;
    }
    return value;
  }

  isTrue(name: string): boolean {
    const text = this.text(name);
    return text === '1' || text === 'true';
  }
}
