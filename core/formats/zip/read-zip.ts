import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../base/errors.ts';
import { noProgress } from '../../base/progress.ts';
import type { InputFile } from '../disk/input-file.ts';
import { damaged, MOST_BYTES, passwordProtected, pastLimit } from '../limits.ts';
import { readDirectory, type ZipEntry } from './directory.ts';
import { GZIP_HEADER, LOCAL_HEADER, record, STORED } from './records.ts';

const CHUNK_BYTES = 1 << 18;
const MOST_BLOCK_BYTES = 0xffff;
/** Sheets pack to a tenth or so; only filler packs this well at this size. */
const SUSPECT = { ratio: 400, bytes: 200 * 2 ** 20 };

function keyOf(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

/** Deflate's own framing of bytes that are not compressed. */
function storedBlock(bytes: Buffer, isLast: boolean): Buffer {
  const lengths = record([2, bytes.length], [2, bytes.length ^ 0xffff]);
  return Buffer.concat([Buffer.of(Number(isLast)), lengths, bytes]);
}

/** A part that is not compressed goes through gzip too, or nothing would test its checksum. */
async function* asGzip(packed: AsyncIterable<Buffer>, entry: ZipEntry): AsyncGenerator<Buffer> {
  const isStored = entry.method === STORED;
  yield GZIP_HEADER;
  for await (const chunk of packed) {
    if (!isStored) yield Buffer.from(chunk);
    for (let at = 0; isStored && at < chunk.length; at += MOST_BLOCK_BYTES)
      yield storedBlock(chunk.subarray(at, at + MOST_BLOCK_BYTES), false);
  }
  if (isStored) yield storedBlock(Buffer.alloc(0), true);
  yield record([4, entry.checksum], [4, entry.size]);
}

/** A zip archive whose parts are unpacked as streams, and never onto the disk. */
export class Zip {
  private readonly entries: Map<string, ZipEntry>;

  private constructor(
    private readonly file: InputFile,
    entries: readonly ZipEntry[],
    /** Of all parts, unpacked. */
    readonly size: number,
  ) {
    this.entries = new Map(entries.map((entry) => [keyOf(entry.name), entry]));
  }

  static async open(file: InputFile): Promise<Zip> {
    const entries = await readDirectory(file);
    const size = entries.reduce((sum, entry) => sum + entry.size, 0);
    if (entries.some((entry) => entry.isEncrypted)) throw passwordProtected();
    if (size > MOST_BYTES) throw pastLimit('unpacked');
    if (size > SUSPECT.bytes && size > file.size * SUSPECT.ratio) {
      throw new InputError(
        `The file unpacks to over ${SUSPECT.ratio} times its size, which is past the limit for a workbook. If it is a real table, save it as CSV.`,
      );
    }
    return new Zip(file, entries, size);
  }

  has(name: string): boolean {
    return this.entries.has(keyOf(name));
  }

  sizeOf(name: string): number {
    return this.entries.get(keyOf(name))?.size ?? 0;
  }

  async *read(name: string, progress = noProgress): AsyncGenerator<Buffer> {
    const entry = this.entries.get(keyOf(name));
    if (!entry) throw damaged('a part of the workbook is missing');
    let size = 0;
    try {
      for await (const chunk of await this.unpacked(entry)) {
        size += chunk.length;
        if (size > entry.size) throw damaged('a part unpacks to more than it declares');
        progress(size / entry.size);
        yield chunk;
      }
    } catch (error) {
      const isZlib = (error as NodeJS.ErrnoException).code?.startsWith('Z_');
      throw isZlib ? damaged('a part of the workbook cannot be unpacked') : error;
    }
  }

  private async unpacked(entry: ZipEntry): Promise<AsyncIterable<Buffer>> {
    const header = await this.file.bytes(entry.offset, 30);
    if (header.length < 30 || header.readUInt32LE(0) !== LOCAL_HEADER) {
      throw damaged('a part of the workbook is not where it should be');
    }
    const start = entry.offset + 30 + header.readUInt16LE(26) + header.readUInt16LE(28);
    const end = Math.min(this.file.size, start + entry.packedSize);
    const packed = this.file.chunks(noProgress, start, end);
    // An error reaches the reader through the stream that is returned.
    const source = Readable.from(asGzip(packed, entry), { objectMode: false });
    return pipeline(source, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  }
}
