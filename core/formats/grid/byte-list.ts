import { grown } from './grown.ts';

/** Many short runs of bytes, end to end in one buffer. */
export class ByteList {
  bytes = Buffer.alloc(256);
  /** Run `i` lies between `offsets[i]` and `offsets[i + 1]`. */
  offsets = new Uint32Array(16);
  length = 0;
  /** Where the run that is being added has got to. */
  end = 0;

  append(source: Uint8Array, start: number, end: number): void {
    const needed = this.end + end - start;
    if (needed > this.bytes.length) {
      const larger = Buffer.alloc(Math.ceil(needed * 1.7));
      this.bytes.copy(larger);
      this.bytes = larger;
    }
    const { bytes } = this;
    for (let from = start, to = this.end; from < end;) bytes[to++] = source[from++];
    this.end = needed;
  }

  /** Closes the run and returns its position. */
  close(): number {
    if (this.length + 1 === this.offsets.length) {
      this.offsets = grown(this.offsets, this.offsets.length * 2);
    }
    this.offsets[this.length + 1] = this.end;
    return this.length++;
  }

  clear(): void {
    this.length = 0;
    this.end = 0;
  }
}
