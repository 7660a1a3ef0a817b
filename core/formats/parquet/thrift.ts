import { InputError } from '../../base/errors.ts';
import { Fields } from '../dataset/fields.ts';
import { damaged } from '../limits.ts';

const MOST_DEPTH = 16;
/** The footer of 2,000 columns in 200 row groups has about as many values. */
const MOST_VALUES = 10_000_000;
const [TRUE, FALSE, BYTE, I64, DOUBLE, BINARY, LIST, STRUCT] = [1, 2, 3, 6, 7, 8, 9, 12];

/**
 * The length of the record at the start of `bytes`, in Thrift's compact protocol. The library makes
 * room for whatever a record claims, so it gets only records that hold what they claim.
 */
export function thriftLength(bytes: Buffer, part: string): number {
  const fields = new Fields(bytes, true, part);
  let values = 0;
  const skip = (type: number, depth: number): void => {
    if (depth > MOST_DEPTH || ++values > MOST_VALUES) throw damaged(`${part} is too intricate`);
    if (type === BYTE || type === DOUBLE) fields.bytes(type === BYTE ? 1 : 8);
    else if (type > BYTE && type <= I64) fields.varint();
    else if (type === BINARY) fields.bytes(Number(fields.varint()));
    else if (type === LIST) {
      const head = fields.unsigned(1);
      const count = head >> 4 === 15 ? Number(fields.varint()) : head >> 4;
      const each = head & 15;
      for (let i = 0; i < count; i++)
        skip(each === TRUE || each === FALSE ? BYTE : each, depth + 1);
    } else if (type === STRUCT) {
      for (let head = fields.unsigned(1); (head & 15) !== 0; head = fields.unsigned(1)) {
        if (head >> 4 === 0) fields.varint();
        skip(head & 15, depth + 1);
      }
    } else if (type !== TRUE && type !== FALSE) throw damaged(`${part} makes no sense`);
  };
  skip(STRUCT, 0);
  return bytes.length - fields.remaining;
}

/** Runs a library on the file's bytes. Whatever it throws, the bytes are the cause. */
export function guarded<T>(detail: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? error : damaged(detail);
  }
}

/** A count or an offset from a record, whose fields may be absent or of any type. */
export function countOf(value: unknown): number {
  const count = typeof value === 'bigint' ? Number(value) : value;
  if (typeof count === 'number' && Number.isSafeInteger(count) && count >= 0) return count;
  throw damaged('it gives a size that makes no sense');
}
