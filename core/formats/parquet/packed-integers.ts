import type { Fields } from '../dataset/fields.ts';
import { damaged } from '../limits.ts';

/* The library's own decoders follow any count that a page gives. These stop at the page's rows. */

const senseless = (): Error => damaged('the values of a page make no sense');

/** The number in `width` bits, at most 32, from bit `start` on. */
function bitsAt(bytes: Buffer, start: number, width: number): number {
  let [value, scale] = [0, 1];
  const [first, shift] = [Math.floor(start / 8), start % 8];
  for (let i = 0; i * 8 < shift + width; i++, scale *= 256) value += bytes[first + i] * scale;
  return ((value / (1 << shift)) & (-1 >>> (32 - width))) >>> 0;
}

/** Parquet's hybrid of runs of one value and groups of eight bit-packed ones. */
export function readRuns(fields: Fields, width: number, count: number): Uint32Array {
  if (width > 32) throw senseless();
  const values = new Uint32Array(count);
  for (let done = 0; done < count && width > 0;) {
    const head = Number(fields.varint());
    const isPacked = head % 2 === 1;
    const length = Math.floor(head / 2) * (isPacked ? 8 : 1);
    const taken = Math.min(length, count - done);
    if (isPacked) {
      // Some writers leave out the padding of the last group.
      const bytes = fields.bytes(Math.ceil((taken * width) / 8));
      for (let i = 0; i < taken; i++) values[done + i] = bitsAt(bytes, i * width, width);
    } else values.fill(fields.unsigned(Math.ceil(width / 8)), done, done + taken);
    done += taken;
  }
  return values;
}

function zigzag(fields: Fields): bigint {
  const value = fields.varint();
  return (value >> 1n) ^ -(value & 1n);
}

function wideBitsAt(bytes: Buffer, start: number, width: number): bigint {
  if (width <= 32) return BigInt(bitsAt(bytes, start, width));
  return (BigInt(bitsAt(bytes, start + 32, width - 32)) << 32n) | BigInt(bitsAt(bytes, start, 32));
}

/** Differences from one value to the next, bit-packed in blocks. Sums wrap around. */
export function readDeltas(fields: Fields, count: number): BigInt64Array {
  const [blockSize, miniblocks, total] = [0, 1, 2].map(() => Number(fields.varint()));
  const miniblockSize = blockSize / miniblocks;
  if (total !== count || !(miniblockSize > 0 && miniblockSize % 8 === 0)) throw senseless();
  const values = new BigInt64Array(count);
  values[0] = zigzag(fields);
  for (let done = 1; done < count;) {
    const minDelta = zigzag(fields);
    for (const width of fields.bytes(miniblocks)) {
      if (done === count) break;
      if (width > 64) throw senseless();
      const taken = Math.min(miniblockSize, count - done);
      const needed = Math.ceil((taken * width) / 8);
      const bytes = fields.bytes(
        Math.max(needed, Math.min(fields.remaining, (miniblockSize * width) / 8)),
      );
      for (let i = 0; i < taken; i++, done++) {
        values[done] = values[done - 1] + minDelta + wideBitsAt(bytes, i * width, width);
      }
    }
  }
  return values;
}
