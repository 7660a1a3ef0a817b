import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import type { CompressionCodec } from 'hyparquet';
import { compressors, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { InputError } from '../../base/errors.ts';
import { Fields } from '../dataset/fields.ts';
import { damaged } from '../limits.ts';
import { guarded } from './thrift.ts';

type Codec = (packed: Buffer, size: number) => Uint8Array | undefined;

/** Hadoop puts two sizes before each block. Other writers used the same name for a bare block. */
function lz4(packed: Buffer, size: number): Uint8Array {
  const blocks: { bytes: Buffer; size: number }[] = [];
  let [at, total] = [0, 0];
  while (at + 8 < packed.length && packed.readUInt32BE(at) > 0 && total < size) {
    const start = at + 8;
    const own = packed.readUInt32BE(at);
    at = start + packed.readUInt32BE(at + 4);
    total += own;
    blocks.push({ bytes: packed.subarray(start, at), size: own });
  }
  if (at !== packed.length || total !== size) return decompressLz4Raw(packed, size);
  return Buffer.concat(blocks.map((block) => decompressLz4Raw(block.bytes, block.size)));
}

/** None of these unpacks to more than the size that it is given. */
const CODECS: Partial<Record<CompressionCodec, Codec>> = {
  UNCOMPRESSED: (packed) => packed,
  SNAPPY: (packed, size) =>
    Number(new Fields(packed, true, 'a page').varint()) === size
      ? compressors.SNAPPY?.(packed, size)
      : undefined,
  GZIP: (packed, size) => gunzipSync(packed, { maxOutputLength: size }),
  BROTLI: (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size }),
  ZSTD: (packed, size) => decompressZstd(packed, new Uint8Array(size)),
  LZ4: lz4,
  LZ4_RAW: decompressLz4Raw,
};

export function unpacked(packed: Buffer, size: number, codec: CompressionCodec): Buffer {
  const unpack = CODECS[codec];
  if (!unpack) {
    throw new InputError(
      `The file is compressed with ${codec ?? 'an unknown codec'}, which cannot be read. Write a copy with Snappy, gzip or Zstandard.`,
    );
  }
  if (size === 0) return Buffer.alloc(0);
  const detail = 'a page cannot be unpacked to the size that it declares';
  const bytes = guarded(detail, () => unpack(packed, size));
  if (bytes?.length !== size) throw damaged(detail);
  return Buffer.from(bytes.buffer, bytes.byteOffset, size);
}
