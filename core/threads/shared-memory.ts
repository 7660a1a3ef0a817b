export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Uint16Array | Uint8Array;
export type ArrayKind<T> = { new (buffer: ArrayBufferLike): T; readonly BYTES_PER_ELEMENT: number };

/** Zeros that every thread can read and write without a copy. */
export function sharedArray<T extends NumberArray>(kind: ArrayKind<T>, length: number): T {
  return new kind(new SharedArrayBuffer(length * kind.BYTES_PER_ELEMENT));
}

export const sharedValues = (length: number): Float64Array =>
  sharedArray<Float64Array>(Float64Array, length);

/** Columns of zeros in one block. The system gets a large block back when it is freed, and small ones seldom. */
export function sharedColumns<T extends NumberArray>(
  kind: ArrayKind<T>,
  count: number,
  length: number,
): T[] {
  const block = sharedArray(kind, count * length);
  return Array.from({ length: count }, (_, j) => block.subarray(j * length, (j + 1) * length) as T);
}

/** An array of the same kind in shared memory, which starts with these values. */
export function sharedCopy<T extends NumberArray>(array: T, length = array.length): T {
  const copy = sharedArray(array.constructor as ArrayKind<T>, length);
  copy.set(array);
  return copy;
}

const SMALL_BYTES = 1 << 14;

/**
 * The same data with its long arrays in shared memory. A message would copy each for every thread,
 * and with it the whole buffer that it is a part of. What was one object stays one.
 */
export function inSharedMemory<T>(value: T, copies = new Map<unknown, unknown>()): T {
  if (typeof value !== 'object' || value === null) return value;
  if (!copies.has(value)) copies.set(value, copyOf(value, copies));
  return copies.get(value) as T;
}

function copyOf(value: object, copies: Map<unknown, unknown>): unknown {
  const share = <T>(inner: T): T => inSharedMemory(inner, copies);
  if (ArrayBuffer.isView(value)) {
    const array = value as NumberArray;
    if (array.buffer instanceof SharedArrayBuffer) return array;
    return array.byteLength < SMALL_BYTES ? array.slice() : sharedCopy(array);
  }
  if (Array.isArray(value)) return value.map(share);
  if (value instanceof Map) return new Map(Array.from(value, ([key, own]) => [key, share(own)]));
  if (value instanceof Set) return value;
  return Object.fromEntries(Object.entries(value).map(([key, own]) => [key, share(own)]));
}
