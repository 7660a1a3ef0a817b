import { ByteList } from './byte-list.ts';

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Numbers the distinct UTF-8 texts that it is shown, without making a string of any. */
export class TextPool {
  private readonly list = new ByteList();
  /** An open hash table of positions plus one. */
  private slots = new Int32Array(16);

  get size(): number {
    return this.list.length;
  }

  add(bytes: Uint8Array, start: number, end: number): number {
    const slot = this.slotOf(bytes, start, end);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    this.list.append(bytes, start, end);
    const id = this.list.close();
    this.slots[slot] = id + 1;
    if (this.size * 2 > this.slots.length) this.rehash();
    return id;
  }

  text(id: number): string {
    const { bytes, offsets } = this.list;
    return bytes.toString('utf8', offsets[id], offsets[id + 1]);
  }

  private slotOf(bytes: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const { bytes: known, offsets } = this.list;
    const mask = slots.length - 1;
    for (let slot = hashOf(bytes, start, end) & mask; ; slot = (slot + 1) & mask) {
      const next = slots[slot];
      if (next === 0) return slot;
      let from = offsets[next - 1];
      if (offsets[next] - from !== end - start) continue;
      let at = start;
      while (at < end && bytes[at] === known[from++]) at++;
      if (at === end) return slot;
    }
  }

  private rehash(): void {
    const { bytes, offsets } = this.list;
    this.slots = new Int32Array(this.slots.length * 4);
    for (let id = 0; id < this.size; id++) {
      this.slots[this.slotOf(bytes, offsets[id], offsets[id + 1])] = id + 1;
    }
  }
}
