import { ByteList } from './byte-list.ts';

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Text `i` lies between `offsets[i]` and `offsets[i + 1]`. */
export interface PackedTexts {
  readonly bytes: Uint8Array;
  readonly offsets: Uint32Array;
}

/** Numbers the distinct UTF-8 texts that it is shown, without making a string of any. */
export class TextPool {
  private readonly list = new ByteList();
  /** An open hash table of pairs: a text's position plus one, and its hash. */
  private slots = new Int32Array(32);

  get size(): number {
    return this.list.length;
  }

  add(bytes: Uint8Array, start: number, end: number): number {
    const { slots, list } = this;
    const hash = hashOf(bytes, start, end);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
      const id = slots[slot] - 1;
      if (slots[slot + 1] === hash && this.equals(id, bytes, start, end)) return id;
    }
    list.append(bytes, start, end);
    const id = list.close();
    slots[slot] = id + 1;
    slots[slot + 1] = hash;
    if (list.length * 4 > slots.length) this.rehash();
    return id;
  }

  text(id: number): string {
    const { bytes, offsets } = this.list;
    return bytes.toString('utf8', offsets[id], offsets[id + 1]);
  }

  packed(): PackedTexts {
    const { bytes, offsets, end, length } = this.list;
    return { bytes: new Uint8Array(bytes.subarray(0, end)), offsets: offsets.slice(0, length + 1) };
  }

  /** Gives the number that each of the texts has here. */
  addAll({ bytes, offsets }: PackedTexts): Uint32Array {
    return offsets.subarray(1).map((end, i) => this.add(bytes, offsets[i], end));
  }

  private equals(id: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { bytes: known, offsets } = this.list;
    let from = offsets[id];
    if (offsets[id + 1] - from !== end - start) return false;
    while (start < end && bytes[start] === known[from++]) start++;
    return start === end;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * 2));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = old[from + 1] & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
