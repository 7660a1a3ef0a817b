import type { Progress } from '../../base/progress.ts';

const CHUNK_BYTES = 1 << 19;
const [ZERO, MINUS] = Buffer.from('0-');
const BILLION = 1e9;
const POWERS_OF_TEN = Float64Array.from({ length: 40 }, (_, power) => Number(`1e${power}`));

/** Writes the cell of one column in the given row. */
export type CellWriter = (out: Output, row: number) => void;

/** Gathers a file's bytes, without making a string of each cell. */
export class Output {
  private buffer = Buffer.allocUnsafe(2 * CHUNK_BYTES);
  private length = 0;

  byte(byte: number): void {
    this.reserve(1);
    this.buffer[this.length++] = byte;
  }

  bytes(bytes: Uint8Array): void {
    this.reserve(bytes.length);
    const { buffer, length } = this;
    for (let i = 0; i < bytes.length; i++) buffer[length + i] = bytes[i];
    this.length += bytes.length;
  }

  text(text: string): void {
    this.reserve(3 * text.length);
    this.length += this.buffer.write(text, this.length);
  }

  /** A safe whole number, with `mark` set in before its last `decimals` digits. */
  digits(whole: number, decimals = 0, mark = 0): void {
    this.reserve(20 + decimals);
    const { buffer } = this;
    if (whole < 0) buffer[this.length++] = MINUS;
    const size = Math.abs(whole);
    let count = decimals + 1;
    while (size >= POWERS_OF_TEN[count]) count++;
    let at = (this.length += count + (decimals > 0 ? 1 : 0));
    // In two parts of nine digits, since whole-number division is several times as fast.
    const high = size < BILLION ? 0 : Math.floor(size / BILLION);
    for (let i = 0, rest = (size - high * BILLION) | 0; i < count; i++) {
      if (i === decimals && i > 0) buffer[--at] = mark;
      if (i === 9) rest = high | 0;
      const higher = (rest / 10) | 0;
      buffer[--at] = ZERO + rest - higher * 10;
      rest = higher;
    }
  }

  /** A copy of the bytes so far, after which it starts anew. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.buffer.subarray(0, this.length));
    this.length = 0;
    return bytes;
  }

  /** Writes `count` rows between a head and a tail, and yields the bytes as they pile up. */
  static *chunks(
    [head, tail]: readonly [string, string],
    count: number,
    writeRow: CellWriter,
    progress: Progress,
  ): Generator<Buffer> {
    let out = new Output();
    out.text(head);
    for (let row = 0; row < count; row++) {
      writeRow(out, row);
      if (out.length < CHUNK_BYTES) continue;
      progress(row / count);
      yield out.buffer.subarray(0, out.length);
      out = new Output();
    }
    out.text(tail);
    yield out.buffer.subarray(0, out.length);
  }

  private reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return;
    this.buffer = Buffer.concat([this.buffer], 2 * (this.length + bytes));
  }
}
