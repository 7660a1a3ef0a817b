import type { Encoding, SchemaElement } from 'hyparquet';
import { InputError } from '../../base/errors.ts';
import type { Fields } from '../dataset/fields.ts';
import { damaged } from '../limits.ts';
import { readDeltas, readRuns } from './packed-integers.ts';
import { countOf } from './thrift.ts';

/** Turns one stored value into a number of the table, or into a label's position. */
export type Convert = (bytes: Buffer, start: number, end: number) => number;

export interface Decoding {
  readonly element: SchemaElement;
  readonly convert: Convert;
  /** Counts bytes that a page only describes against the limit on unpacking. */
  readonly spend: (bytes: number) => void;
  readonly dictionary?: Float64Array;
}

const SIZES = { INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8 };
const TRUTHS = Buffer.of(0, 1);

const misfit = (): Error => damaged('the values of a page do not fit their column');

function sizeOf({ type, type_length: length }: SchemaElement): number {
  if (type === undefined || type === 'BOOLEAN' || type === 'BYTE_ARRAY') throw misfit();
  const size = type === 'FIXED_LEN_BYTE_ARRAY' ? countOf(length) : SIZES[type];
  if (size === 0) throw misfit();
  return size;
}

function mapped(count: number, valueAt: (i: number) => number): Float64Array {
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = valueAt(i);
  return values;
}

function truths(count: number, bitAt: (i: number) => number, convert: Convert): Float64Array {
  const codes = [0, 1].map((bit) => convert(TRUTHS, bit, bit + 1));
  return mapped(count, (i) => codes[bitAt(i) & 1]);
}

function plain(fields: Fields, count: number, { element, convert }: Decoding): Float64Array {
  if (element.type === 'BOOLEAN') {
    const bits = fields.bytes(Math.ceil(count / 8));
    return truths(count, (i) => bits[i >> 3] >> (i & 7), convert);
  }
  const bytes = fields.peek();
  if (element.type === 'BYTE_ARRAY') {
    let end = 0;
    return mapped(count, () => {
      const start = end + 4;
      end = start <= bytes.length ? start + bytes.readUInt32LE(end) : Infinity;
      if (end > bytes.length) throw misfit();
      return convert(bytes, start, end);
    });
  }
  const size = sizeOf(element);
  fields.skip(count * size);
  return mapped(count, (i) => convert(bytes, i * size, (i + 1) * size));
}

/** The first bytes of all values, then their second bytes, and so on. */
function byteStreamSplit(
  fields: Fields,
  count: number,
  { element, convert }: Decoding,
): Float64Array {
  const size = sizeOf(element);
  const bytes = fields.bytes(count * size);
  const value = Buffer.alloc(size);
  return mapped(count, (i) => {
    for (let j = 0; j < size; j++) value[j] = bytes[j * count + i];
    return convert(value, 0, size);
  });
}

function deltas(fields: Fields, count: number, { element, convert }: Decoding): Float64Array {
  if (element.type !== 'INT32' && element.type !== 'INT64') throw misfit();
  const [values, value] = [readDeltas(fields, count), Buffer.alloc(8)];
  return mapped(count, (i) => {
    value.writeBigInt64LE(values[i]);
    return convert(value, 0, sizeOf(element));
  });
}

/** With `sharesPrefixes`, each string begins with so many bytes of the one before. */
function deltaStrings(sharesPrefixes: boolean): typeof plain {
  return (fields, count, { element, convert, spend }) => {
    const isFixed = element.type === 'FIXED_LEN_BYTE_ARRAY';
    if (!isFixed && element.type !== 'BYTE_ARRAY') throw misfit();
    const shared = sharesPrefixes ? readDeltas(fields, count) : undefined;
    const lengths = readDeltas(fields, count);
    let value: Buffer = Buffer.alloc(0);
    return mapped(count, (i) => {
      const kept = Number(BigInt.asUintN(32, shared?.[i] ?? 0n));
      const rest = fields.bytes(Number(BigInt.asUintN(32, lengths[i])));
      if (kept > value.length || (isFixed && kept + rest.length !== sizeOf(element)))
        throw misfit();
      spend(kept);
      value = kept > 0 ? Buffer.concat([value.subarray(0, kept), rest]) : rest;
      return convert(value, 0, value.length);
    });
  };
}

function fromDictionary(fields: Fields, count: number, { dictionary }: Decoding): Float64Array {
  const indexes = readRuns(fields, fields.unsigned(1), count);
  return mapped(count, (i) => {
    if (!dictionary || indexes[i] >= dictionary.length) throw misfit();
    return dictionary[indexes[i]];
  });
}

function booleanRuns(fields: Fields, count: number, { element, convert }: Decoding): Float64Array {
  if (element.type !== 'BOOLEAN') throw misfit();
  // The length of the runs.
  fields.skip(4);
  const bits = readRuns(fields, 1, count);
  return truths(count, (i) => bits[i], convert);
}

const DECODERS: Partial<Record<Encoding, typeof plain>> = {
  PLAIN: plain,
  PLAIN_DICTIONARY: fromDictionary,
  RLE_DICTIONARY: fromDictionary,
  RLE: booleanRuns,
  BYTE_STREAM_SPLIT: byteStreamSplit,
  DELTA_BINARY_PACKED: deltas,
  DELTA_LENGTH_BYTE_ARRAY: deltaStrings(false),
  DELTA_BYTE_ARRAY: deltaStrings(true),
};

export function unknownEncoding(): InputError {
  return new InputError(
    'The file stores its values in a way that cannot be read, or is damaged. Write a copy with the usual Parquet settings.',
  );
}

/** The values of a page, without its blanks. */
export function decodeValues(
  fields: Fields,
  count: number,
  encoding: Encoding,
  decoding: Decoding,
): Float64Array {
  const decode = DECODERS[encoding];
  if (!decode) throw unknownEncoding();
  return count === 0 ? new Float64Array(0) : decode(fields, count, decoding);
}
