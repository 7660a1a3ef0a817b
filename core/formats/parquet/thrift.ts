import { InputError } from '../../base/errors.ts';
import { Fields } from '../dataset/fields.ts';
import { damaged } from '../limits.ts';

const MOST_DEPTH = 16;
/** The footer of 2,000 columns in 200 row groups has about as many values. */
const MOST_VALUES = 10_000_000;
/** The numbers that the compact protocol gives to its types. Parquet uses no sets or maps. */
const TYPE = {
  end: 0,
  true: 1,
  false: 2,
  byte: 3,
  i16: 4,
  i32: 5,
  i64: 6,
  double: 7,
  binary: 8,
  list: 9,
  struct: 12,
};
/** In place of a list's length, this says that the length follows. */
const LONG_LIST = 15;

/** Passes over values, and refuses any that does not hold what it claims. */
class Skipper {
  private valueCount = 0;

  constructor(
    private readonly fields: Fields,
    private readonly part: string,
  ) {}

  value(type: number, depth: number): void {
    const { fields, part } = this;
    if (depth > MOST_DEPTH || ++this.valueCount > MOST_VALUES) {
      throw damaged(`${part} is too intricate`);
    }
    switch (type) {
      case TYPE.true:
      case TYPE.false:
        return;
      case TYPE.byte:
        return fields.skip(1);
      case TYPE.i16:
      case TYPE.i32:
      case TYPE.i64:
        return void fields.varint();
      case TYPE.double:
        return fields.skip(8);
      case TYPE.binary:
        return fields.skip(Number(fields.varint()));
      case TYPE.list:
        return this.list(depth + 1);
      case TYPE.struct:
        return this.struct(depth + 1);
      default:
        throw damaged(`${part} makes no sense`);
    }
  }

  private list(depth: number): void {
    const [shortLength, type] = this.nibbles();
    const length = shortLength === LONG_LIST ? Number(this.fields.varint()) : shortLength;
    // A field's truth is told by its type, but in a list each takes a byte.
    const stored = type === TYPE.true || type === TYPE.false ? TYPE.byte : type;
    for (let i = 0; i < length; i++) this.value(stored, depth);
  }

  private struct(depth: number): void {
    for (;;) {
      const [idStep, type] = this.nibbles();
      if (type === TYPE.end) return;
      // With no step from the last field's id, the id itself follows.
      if (idStep === 0) this.fields.varint();
      this.value(type, depth);
    }
  }

  private nibbles(): [high: number, low: number] {
    const byte = this.fields.unsigned(1);
    return [byte >> 4, byte & 0x0f];
  }
}

/**
 * The length of the record at the start of `bytes`, in Thrift's compact protocol. The library makes
 * room for whatever a record claims, so it gets only records that hold what they claim.
 */
export function thriftLength(bytes: Buffer, part: string): number {
  const fields = new Fields(bytes, true, part);
  new Skipper(fields, part).value(TYPE.struct, 0);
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
