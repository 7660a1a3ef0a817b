import iconv from 'iconv-lite';

/** Takes a file's chunks in order. */
type Decoder = (chunk: Uint8Array) => string;

/** Windows writes these supersets, of which Node's own decoders lack the added characters. */
const SUPERSETS: Partial<Record<string, 'cp949' | 'gb18030'>> = {
  'euc-kr': 'cp949',
  gbk: 'gb18030',
};

/** Decoding as a stream also avoids a shortcut in some versions of Node that misreads € and œ. */
function builtInDecoder(encoding: string): Decoder {
  const decoder = new TextDecoder(encoding);
  return (chunk) => decoder.decode(chunk, { stream: true });
}

export function decoderOf(encoding: string): Decoder {
  const superset = SUPERSETS[encoding];
  if (!superset) return builtInDecoder(encoding);
  const decoder = iconv.getDecoder(superset);
  return (chunk) => decoder.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
}

export function decodeAll(bytes: Uint8Array, encoding: string): string {
  return decoderOf(encoding)(bytes);
}
