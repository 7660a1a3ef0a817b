import { damaged } from '../limits.ts';

/** Reads the fields of a binary record in turn, and refuses to pass its end. */
export class Fields {
  private at = 0;

  constructor(
    private readonly record: Buffer,
    private readonly isLittleEndian: boolean,
    /** What the record is a part of, for the message. */
    private readonly part: string,
  ) {}

  get remaining(): number {
    return this.record.length - this.at;
  }

  /** Everything that is left, which stays unread. */
  peek(): Buffer {
    return this.record.subarray(this.at);
  }

  bytes(length: number): Buffer {
    const start = this.advance(length);
    return this.record.subarray(start, this.at);
  }

  skip(length: number): void {
    this.advance(length);
  }

  /** One character a byte: the encoding is known only once the whole file is read. */
  text(length: number): string {
    return this.record.toString('latin1', this.advance(length), this.at);
  }

  int32(): number {
    return this.unsigned(4) | 0;
  }

  /** Rounded past 2^53, which is past every limit. */
  unsigned(size: number): number {
    const start = this.advance(size);
    let value = 0;
    for (let i = 0; i < size; i++) {
      value = value * 256 + this.record[start + (this.isLittleEndian ? size - 1 - i : i)];
    }
    return value;
  }

  float64(): number {
    const start = this.advance(8);
    return this.isLittleEndian ? this.record.readDoubleLE(start) : this.record.readDoubleBE(start);
  }

  /** Seven bits a byte, lowest first. */
  varint(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.unsigned(1);
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
    throw damaged(`${this.part} holds an endless number`);
  }

  private advance(length: number): number {
    if (!(length >= 0 && length <= this.remaining)) {
      throw damaged(`${this.part} claims more than it holds`);
    }
    const start = this.at;
    this.at += length;
    return start;
  }
}
