import { Carry } from '../disk/carry.ts';
import { damaged } from '../limits.ts';
import { BYTECODE, ELEMENT, SPACES, SYSTEM_MISSING } from './layout.ts';

const PIECE_BYTES = 1 << 16;

/** Undoes SPSS's compression, in which a group of eight codes precedes the elements that have none. */
export class Bytecode {
  /** There are data after the last case that the header counts. */
  hasSurplus = false;
  private isEnded = false;
  private element = 0;
  private readonly rest = new Carry();
  private output = Buffer.alloc(0);

  constructor(
    /** For each element of a case. */
    private readonly isString: Uint8Array,
    private readonly bias: number,
    private readonly isLittleEndian: boolean,
    private elementsLeft: number,
  ) {}

  /** Plain cases. Each chunk lasts only until the next is asked for. */
  async *expand(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length && !this.isEnded; at += PIECE_BYTES) {
        yield this.expandGroups(this.rest.join(chunk.subarray(at, at + PIECE_BYTES)));
      }
    }
    if (!this.isEnded && this.elementsLeft > 0 && this.rest.length > 0) {
      throw damaged('it ends in the middle of a row');
    }
  }

  private expandGroups(bytes: Buffer): Buffer {
    if (this.output.length < bytes.length * ELEMENT)
      this.output = Buffer.alloc(2 * bytes.length * ELEMENT);
    const from = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const to = new DataView(this.output.buffer, this.output.byteOffset, this.output.length);
    let [at, written] = [0, 0];
    while (at + ELEMENT <= bytes.length && !this.isEnded) {
      let raw = at + ELEMENT;
      if (raw + ELEMENT * this.rawCount(bytes, at) > bytes.length) break;
      for (let i = 0; i < ELEMENT && !this.isEnded; i++) {
        const code = bytes[at + i];
        if (code === BYTECODE.padding) continue;
        if (code === BYTECODE.end || this.elementsLeft === 0) {
          this.hasSurplus = code !== BYTECODE.end;
          this.isEnded = true;
          break;
        }
        if (code === BYTECODE.raw) {
          to.setUint32(written, from.getUint32(raw));
          to.setUint32(written + 4, from.getUint32(raw + 4));
          raw += ELEMENT;
        } else this.put(to, written, code);
        written += ELEMENT;
        this.elementsLeft--;
        if (++this.element === this.isString.length) this.element = 0;
      }
      at = raw;
    }
    this.rest.keep(at);
    return this.output.subarray(0, written);
  }

  /** The elements that follow the group at `at`, as far as they are needed. */
  private rawCount(bytes: Buffer, at: number): number {
    let [count, left] = [0, this.elementsLeft];
    for (let i = at; i < at + ELEMENT && left > 0 && bytes[i] !== BYTECODE.end; i++) {
      if (bytes[i] !== BYTECODE.padding) left--;
      if (bytes[i] === BYTECODE.raw) count++;
    }
    return count;
  }

  /** A code of the wrong kind for its variable shows that the cases have slipped. */
  private put(to: DataView, at: number, code: number): void {
    const isString = this.isString[this.element] === 1;
    const isBlank = code === BYTECODE.spaces || code === BYTECODE.missing || code === this.bias;
    if (isString ? !isBlank : code === BYTECODE.spaces) {
      throw damaged('its rows do not fit its list of variables');
    }
    if (isString) {
      to.setUint32(at, SPACES);
      to.setUint32(at + 4, SPACES);
    } else {
      const value = code === BYTECODE.missing ? SYSTEM_MISSING : code - this.bias;
      to.setFloat64(at, value, this.isLittleEndian);
    }
  }
}
