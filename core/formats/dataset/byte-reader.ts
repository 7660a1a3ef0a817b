import type { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import type { InputFile } from '../disk/input-file.ts';
import { damaged, MOST_PART_BYTES, pastLimit } from '../limits.ts';
import { Fields } from './fields.ts';

const BUFFER_BYTES = 1 << 19;

/** Reads a stretch of a file from front to back. No claim of a header takes it past the end. */
export class ByteReader {
  isLittleEndian = true;
  /** What is being read, for the message if the file ends in it. */
  part = 'its header';
  private buffer: Buffer = Buffer.alloc(0);
  private bufferStart = 0;

  constructor(
    readonly file: InputFile,
    readonly progress: Progress,
    public position = 0,
    private readonly end = file.size,
  ) {}

  get remaining(): number {
    return this.end - this.position;
  }

  /** Up to so many bytes, which stay unread. */
  async peek(most: number): Promise<Buffer> {
    const length = Math.min(most, this.remaining);
    if (this.position + length > this.bufferStart + this.buffer.length) {
      this.progress(this.position / this.file.size);
      const wanted = Math.min(Math.max(length, BUFFER_BYTES), this.remaining);
      this.buffer = await this.file.bytes(this.position, wanted);
      this.bufferStart = this.position;
    }
    const start = this.position - this.bufferStart;
    return this.buffer.subarray(start, start + length);
  }

  async bytes(length: number): Promise<Buffer> {
    this.need(length);
    if (length > MOST_PART_BYTES) throw pastLimit('part');
    const bytes = await this.peek(length);
    this.position += length;
    return bytes;
  }

  async fields(length: number): Promise<Fields> {
    return new Fields(await this.bytes(length), this.isLittleEndian, this.part);
  }

  async int32(): Promise<number> {
    return (await this.fields(4)).int32();
  }

  async unsigned(size: number): Promise<number> {
    return (await this.fields(size)).unsigned(size);
  }

  skip(length: number): void {
    this.need(length);
    this.position += length;
  }

  /** Each chunk lasts only until the next is asked for. */
  chunks(length: number): AsyncIterable<Buffer> {
    const { file, position: start } = this;
    this.skip(length);
    const progress: Progress = (share) => this.progress((start + share * length) / file.size);
    return file.chunks(progress, start, this.position);
  }

  /** The error for a part that makes no sense. */
  fault(): InputError {
    return damaged(`there is a fault in ${this.part}`);
  }

  /** Refuses a file that ends within so many bytes. */
  need(length: number): void {
    if (!(length >= 0 && length <= this.remaining)) throw damaged(`it ends inside ${this.part}`);
  }
}
