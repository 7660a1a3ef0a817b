import { isUtf8 } from 'node:buffer';
import type { SchemaElement } from 'hyparquet';
import { parseFloat16 } from 'hyparquet/src/convert.js';
import { InputError } from '../../base/errors.ts';
import type { ParquetDeclared } from '../../table/declared.ts';
import { DAY_MS, type DateFormat } from '../../table/table.ts';
import { quoted } from '../../wording/text.ts';
import { damaged } from '../limits.ts';
import { countOf } from './thrift.ts';

type Read<T> = (bytes: Buffer, start: number, end: number) => T;

/** What a column's stored values stand for. */
export type Meaning = { readonly declared?: ParquetDeclared } & (
  | { readonly type: 'text'; readonly read: Read<string> }
  | {
      readonly type: 'number';
      readonly read: Read<number>;
      /** Of whole numbers: every digit, for those that are too long for a number. */
      readonly digits?: Read<string>;
    }
  | {
      readonly type: 'date';
      readonly kind: DateFormat['kind'];
      /** In the column's own unit, of which a millisecond has `perMs`. */
      readonly read: Read<bigint>;
      readonly perMs: bigint;
    }
);

const PER_MS: Partial<Record<string, bigint>> = { MILLIS: 1n, MICROS: 1000n, NANOS: 1_000_000n };
const JULIAN_1970 = 2_440_588;
const LONGEST_DECIMAL_BYTES = 64;

const misfit = (): Error => damaged('a column’s type makes no sense');

/** A column that a table has no place for. */
export class UnreadableColumn extends InputError {
  constructor(name: string, what: string) {
    super(`${quoted(name)} holds ${what}, which a table has no place for`);
  }
}

function integerReader({
  type,
  logical_type: logical,
  converted_type: converted,
}: SchemaElement): Read<bigint> {
  const isUnsigned =
    logical?.type === 'INTEGER' ? !logical.isSigned : converted?.startsWith('UINT');
  if (type === 'INT32')
    return (bytes, at) => BigInt(isUnsigned ? bytes.readUInt32LE(at) : bytes.readInt32LE(at));
  if (type === 'INT64')
    return (bytes, at) => (isUnsigned ? bytes.readBigUInt64LE(at) : bytes.readBigInt64LE(at));
  if (type !== 'BYTE_ARRAY' && type !== 'FIXED_LEN_BYTE_ARRAY') throw misfit();
  return (bytes, start, end) => {
    if (end - start > LONGEST_DECIMAL_BYTES) throw misfit();
    return BigInt.asIntN(8 * (end - start), BigInt(`0x0${bytes.toString('hex', start, end)}`));
  };
}

function integers(element: SchemaElement, scale: number): Meaning {
  const integer = integerReader(element);
  // By way of its digits, a decimal becomes the nearest number: 0.07, where 7 × 0.01 is not.
  if (scale > 0) return { type: 'number', read: (...at) => Number(`${integer(...at)}e-${scale}`) };
  return {
    type: 'number',
    read: (bytes, start, end) => Number(integer(bytes, start, end)),
    digits: (bytes, start, end) => String(integer(bytes, start, end)),
    declared: { type: element.type === 'INT32' ? 'INT32' : 'INT64' },
  };
}

function times(element: SchemaElement, annotation: string): Meaning {
  const { type, logical_type: logical } = element;
  if (type !== 'INT32' && type !== 'INT64') throw misfit();
  const read = integerReader(element);
  if (annotation === 'DATE') {
    return { type: 'date', kind: 'date', read: (...at) => read(...at) * BigInt(DAY_MS), perMs: 1n };
  }
  const clock = logical?.type === 'TIME' || logical?.type === 'TIMESTAMP' ? logical : undefined;
  const perMs = PER_MS[clock?.unit ?? annotation.split('_')[1]];
  if (!perMs) throw misfit();
  const kind = annotation.startsWith('TIMESTAMP') ? 'datetime' : 'time';
  return {
    type: 'date',
    kind,
    read,
    perMs,
    declared: { isUtc: Boolean(clock?.isAdjustedToUTC ?? true) },
  };
}

/** As Impala and Spark write a moment: nanoseconds of the day, and then the Julian day. */
const INT96: Meaning = {
  type: 'date',
  kind: 'datetime',
  perMs: 1_000_000n,
  read: (bytes, at) =>
    BigInt(bytes.readInt32LE(at + 8) - JULIAN_1970) * BigInt(DAY_MS * 1e6) +
    bytes.readBigInt64LE(at),
};

function strings(element: SchemaElement, annotation: string): Meaning {
  if (annotation === 'UUID') {
    const read: Read<string> = (bytes, start, end) =>
      bytes.toString('hex', start, end).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
    return { type: 'text', read };
  }
  if (annotation === 'FLOAT16') {
    if (element.type !== 'FIXED_LEN_BYTE_ARRAY' || element.type_length !== 2) throw misfit();
    return {
      type: 'number',
      read: (bytes, start, end) => parseFloat16(bytes.subarray(start, end)) ?? NaN,
    };
  }
  const read: Read<string> = (bytes, start, end) => {
    const text = bytes.toString('utf8', start, end);
    if (text.includes('\ufffd') && !isUtf8(bytes.subarray(start, end))) {
      throw new UnreadableColumn(element.name, 'bytes that are not UTF-8 text');
    }
    return text;
  };
  return { type: 'text', read };
}

export function meaningOf(element: SchemaElement): Meaning {
  const { type, logical_type: logical, converted_type: converted } = element;
  if (logical !== undefined && typeof logical.type !== 'string') {
    throw new UnreadableColumn(element.name, 'values of an unknown type');
  }
  const annotation =
    logical?.type === 'NULL' ? (converted ?? '') : (logical?.type ?? converted ?? '');
  if (/^(BSON|INTERVAL|VARIANT|GEO|LIST|MAP)/.test(annotation)) {
    throw new UnreadableColumn(element.name, `values of the type ${annotation}`);
  }
  if (annotation === 'DECIMAL') {
    return integers(
      element,
      countOf(logical?.type === 'DECIMAL' ? logical.scale : (element.scale ?? 0)),
    );
  }
  if (/^(DATE|TIME)/.test(annotation)) return times(element, annotation);
  if (type === 'BOOLEAN')
    return { type: 'text', read: (bytes, at) => (bytes[at] ? 'TRUE' : 'FALSE') };
  if (type === 'INT32' || type === 'INT64') return integers(element, 0);
  if (type === 'FLOAT')
    return { type: 'number', read: (bytes, at) => bytes.readFloatLE(at) + 0, declared: { type } };
  if (type === 'DOUBLE')
    return { type: 'number', read: (bytes, at) => bytes.readDoubleLE(at) + 0, declared: { type } };
  return type === 'INT96' ? INT96 : strings(element, annotation);
}
