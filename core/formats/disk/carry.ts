/** Joins what is left of one chunk to the next, in memory that is used again and again. */
export class Carry {
  length = 0;
  private buffer = Buffer.alloc(0);

  /** What was kept, followed by the chunk. It lasts until the next call. */
  join(chunk: Uint8Array): Buffer {
    const length = this.length + chunk.length;
    if (length > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * length);
    this.buffer.set(chunk, this.length);
    this.length = length;
    return this.buffer.subarray(0, length);
  }

  /** Keeps the joined bytes from `start` on. */
  keep(start: number): void {
    this.buffer.copyWithin(0, start, this.length);
    this.length -= start;
  }
}
