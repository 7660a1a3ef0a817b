import iconv from 'iconv-lite';

/** Spells fields for files that the tests make by hand. It shares no code with the product. */
export function fieldsIn(isBigEndian: boolean, encoding: string) {
  const ordered = (bytes: Buffer) => (isBigEndian ? bytes.reverse() : bytes);
  const int = (value: number, size = 4) =>
    ordered(Buffer.from(BigInt64Array.of(BigInt(value)).buffer, 0, size));
  const text = (value: string | Buffer, size?: number, fill = 0) => {
    const bytes = typeof value === 'string' ? iconv.encode(value, encoding) : value;
    return Buffer.concat([bytes, Buffer.alloc(size ?? 0, fill)], size ?? bytes.length);
  };
  return {
    int,
    text,
    ints: (...values: number[]) => values.map((value) => int(value)),
    float: (value: number) => ordered(Buffer.from(Float32Array.of(value).buffer)),
    double: (value: number) => ordered(Buffer.from(Float64Array.of(value).buffer)),
  };
}

export type Parts = Buffer | readonly Parts[];

export const joined = (parts: Parts): Buffer =>
  Buffer.isBuffer(parts) ? parts : Buffer.concat(parts.map(joined));
