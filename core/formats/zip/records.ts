export const LOCAL_HEADER = 0x04034b50;
export const DATA_DESCRIPTOR = 0x08074b50;
export const CENTRAL_HEADER = 0x02014b50;
export const END_OF_DIRECTORY = 0x06054b50;
/** In a 32-bit field: the true value is in a Zip64 record. */
export const SEE_ZIP64 = 0xffffffff;
export const STORED = 0;
export const DEFLATED = 8;

/**
 * Gzip is the same deflate stream between this header and a trailer of checksum and size. Going
 * through it has zlib work out the checksum natively, which Node 18 offers in no other way.
 */
export const GZIP_HEADER = Buffer.from([0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0]);
export const GZIP_TRAILER_BYTES = 8;

/** Little-endian fields, each given as its width in bytes and its value. */
export function record(...fields: readonly (readonly [2 | 4, number])[]): Buffer {
  const bytes = Buffer.alloc(fields.reduce((sum, [width]) => sum + width, 0));
  fields.reduce((at, [width, value]) => bytes.writeUIntLE(value, at, width), 0);
  return bytes;
}
