import { inflateSync } from 'node:zlib';
import { InputError } from '../../base/errors.ts';
import { noProgress } from '../../base/progress.ts';
import { ByteReader } from '../dataset/byte-reader.ts';
import { damaged, MOST_BYTES, MOST_PART_BYTES, pastLimit } from '../limits.ts';

const RECORD_BYTES = 24;
/** The cases are compressed once already; only filler packs this well at this size. */
const SUSPECT = { ratio: 400, bytes: 200 * 2 ** 20 };
/** Programs write blocks of 4 MB, so the largest file has a few hundred. */
const MOST_BLOCKS = 2 ** 20;

interface Block {
  readonly size: number;
  readonly packedSize: number;
}

async function readIndex(reader: ByteReader): Promise<Block[]> {
  const { file, isLittleEndian } = reader;
  const start = reader.position;
  const head = await reader.fields(RECORD_BYTES);
  const [ownOffset, offset, length] = [head.unsigned(8), head.unsigned(8), head.unsigned(8)];
  if (ownOffset !== start || offset + length > file.size) throw damaged('its end is missing');
  const trailer = new ByteReader(file, noProgress, offset, offset + length);
  trailer.isLittleEndian = isLittleEndian;
  trailer.part = 'its list of blocks';
  trailer.skip(RECORD_BYTES - 4);
  const count = await trailer.unsigned(4);
  const index = await trailer.fields(count * RECORD_BYTES);
  const senseless = damaged('its list of blocks makes no sense');
  if (count > MOST_BLOCKS) throw senseless;
  let end = reader.position;
  const blocks = Array.from({ length: count }, () => {
    // Where the block would lie if it were not packed.
    index.skip(8);
    const [at, size, packedSize] = [index.unsigned(8), index.unsigned(4), index.unsigned(4)];
    if (at !== end) throw senseless;
    end += packedSize;
    return { size, packedSize };
  });
  if (end !== offset) throw senseless;
  return blocks;
}

function inflated(packed: Buffer, size: number): Buffer {
  try {
    const bytes = inflateSync(packed, { maxOutputLength: Math.max(1, size) });
    if (bytes.length === size) return bytes;
  } catch {
    // Told below, as is a block of the wrong size.
  }
  throw damaged('a block of its rows cannot be unpacked to the size that it declares');
}

/** A zsav's bytecode, a block at a time, and its size in all. */
export async function zlibBlocks(
  reader: ByteReader,
): Promise<{ size: number; chunks: AsyncIterable<Buffer> }> {
  const blocks = await readIndex(reader);
  const size = blocks.reduce((sum, block) => sum + block.size, 0);
  if (size > MOST_BYTES) throw pastLimit('data');
  if (blocks.some((block) => block.size > MOST_PART_BYTES)) throw pastLimit('part');
  if (size > SUSPECT.bytes && size > reader.file.size * SUSPECT.ratio) {
    throw new InputError(
      `The file unpacks to over ${SUSPECT.ratio} times its size, which is past the limit. If it is a real table, save it as .sav.`,
    );
  }
  async function* chunks(): AsyncGenerator<Buffer> {
    for (const block of blocks) {
      reader.progress(reader.position / reader.file.size);
      yield inflated(await reader.bytes(block.packedSize), block.size);
    }
  }
  return { size, chunks: chunks() };
}
