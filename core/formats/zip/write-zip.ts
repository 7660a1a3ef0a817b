import { pipeline, Readable } from 'node:stream';
import { createGzip, gzipSync } from 'node:zlib';
import { InputError } from '../../base/errors.ts';
import {
  CENTRAL_HEADER,
  DATA_DESCRIPTOR,
  DEFLATED,
  END_OF_DIRECTORY,
  GZIP_HEADER,
  GZIP_TRAILER_BYTES,
  LOCAL_HEADER,
  record,
  SEE_ZIP64,
  STORED,
} from './records.ts';

const VERSION = 20;
const SIZES_FOLLOW = 1 << 3;
/** 1 January 1980, the earliest that a zip can say: a release tells nothing of when it was made. */
const DATE = (1 << 5) | 1;
/** Higher levels take twice the time to save a tenth of the size. */
const LEVEL = 2;

export interface Part {
  readonly name: string;
  /** Text is stored as it is; chunks are packed as they come. */
  readonly content: string | Iterable<Buffer>;
}

interface Sizes {
  checksum: number;
  packed: number;
  unpacked: number;
}

function sizeFields({ checksum, packed, unpacked }: Sizes): Buffer {
  if (unpacked >= SEE_ZIP64) {
    throw new InputError('The release is too large for a workbook. Save it as CSV.');
  }
  return record([4, checksum], [4, packed], [4, unpacked]);
}

/** The stretch that a part's local header and its entry in the directory have in common. */
function description({ name, content }: Part, sizes: Sizes): Buffer {
  const [flags, method] = typeof content === 'string' ? [0, STORED] : [SIZES_FOLLOW, DEFLATED];
  return Buffer.concat([
    record([2, VERSION], [2, flags], [2, method], [2, 0], [2, DATE]),
    sizeFields(sizes),
    record([2, name.length], [2, 0]),
  ]);
}

async function* deflated(chunks: Iterable<Buffer>, sizes: Sizes): AsyncGenerator<Buffer> {
  const gzip = createGzip({ level: LEVEL, chunkSize: 1 << 18 });
  let held: Buffer = Buffer.alloc(0);
  let skip = GZIP_HEADER.length;
  // An error reaches this loop through the stream.
  for await (const chunk of pipeline(
    Readable.from(chunks, { objectMode: false }),
    gzip,
    () => {},
  )) {
    held = Buffer.concat([held, chunk]);
    const end = held.length - GZIP_TRAILER_BYTES;
    if (end < skip) continue;
    sizes.packed += end - skip;
    yield held.subarray(skip, end);
    [held, skip] = [held.subarray(end), 0];
  }
  sizes.checksum = held.readUInt32LE(0);
  sizes.unpacked = gzip.bytesWritten;
  yield Buffer.concat([record([4, DATA_DESCRIPTOR]), sizeFields(sizes)]);
}

function storedSizes(text: string): Sizes {
  const gzip = gzipSync(text);
  const size = Buffer.byteLength(text);
  const checksum = gzip.readUInt32LE(gzip.length - GZIP_TRAILER_BYTES);
  return { checksum, packed: size, unpacked: size };
}

export async function* zipOf(parts: readonly Part[]): AsyncGenerator<Buffer> {
  const directory: Buffer[] = [];
  let offset = 0;
  for (const part of parts) {
    const { content } = part;
    const isText = typeof content === 'string';
    const name = Buffer.from(part.name);
    const sizes = isText ? storedSizes(content) : { checksum: 0, packed: 0, unpacked: 0 };
    const header = Buffer.concat([record([4, LOCAL_HEADER]), description(part, sizes), name]);
    const place = record([2, 0], [2, 0], [2, 0], [4, 0], [4, offset]);
    yield header;
    offset += header.length;
    for await (const chunk of isText ? [Buffer.from(content)] : deflated(content, sizes)) {
      yield chunk;
      offset += chunk.length;
    }
    directory.push(
      record([4, CENTRAL_HEADER], [2, VERSION]),
      description(part, sizes),
      place,
      name,
    );
  }
  const listing = Buffer.concat(directory);
  const count = [2, parts.length] as const;
  yield listing;
  yield record(
    [4, END_OF_DIRECTORY],
    [4, 0],
    count,
    count,
    [4, listing.length],
    [4, offset],
    [2, 0],
  );
}
