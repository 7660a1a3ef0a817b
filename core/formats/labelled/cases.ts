import { BLANK_CODE } from '../../table/table.ts';
import type { StringPool } from '../dataset/string-pool.ts';
import { Carry } from '../disk/carry.ts';
import { grown } from '../grid/grown.ts';
import { checkShape, MOST_CELLS } from '../limits.ts';

const SPACE = 0x20;
const FIRST_CAPACITY = 256;

/** Where a variable lies in a case, and how to turn its bytes into a number. */
export interface Slot {
  readonly offset: number;
  readonly read: (view: DataView, at: number, bytes: Buffer) => number;
}

interface Cases {
  readonly count: number;
  /** For each slot, what it read in each case. */
  readonly cells: Float64Array[];
  /** The bytes of a case that the data broke off in. */
  readonly leftOver: number;
}

/** A padded string's position in the pool. Trimming the bytes first makes no string of the padding. */
export function poolPadded(pool: StringPool, bytes: Buffer, start: number, width: number): number {
  let end = start;
  while (end < start + width && bytes[end] !== 0) end++;
  while (end > start && bytes[end - 1] === SPACE) end--;
  return end === start ? BLANK_CODE : pool.add(bytes.toString('latin1', start, end));
}

/** Reads cases of equal size. `expected` must have been checked against the file's size. */
export async function readCases(
  chunks: AsyncIterable<Buffer>,
  caseBytes: number,
  slots: readonly Slot[],
  expected = FIRST_CAPACITY,
): Promise<Cases> {
  const rest = new Carry();
  let cells: Float64Array[] = slots.map(() => new Float64Array(expected));
  let count = 0;
  for await (const chunk of chunks) {
    const bytes = rest.join(chunk);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const whole = Math.floor(bytes.length / caseBytes);
    checkShape(count + whole, slots.length);
    if (count + whole > cells[0].length) {
      const capacity = Math.min(2 * count + whole, Math.floor(MOST_CELLS / slots.length));
      cells = cells.map((column) => grown(column, capacity));
    }
    slots.forEach(({ offset, read }, index) => {
      const column = cells[index];
      for (let i = 0; i < whole; i++) column[count + i] = read(view, i * caseBytes + offset, bytes);
    });
    count += whole;
    if (whole > 0) rest.keep(whole * caseBytes);
  }
  // A copy lets go of the room that was not needed.
  cells = cells.map((column) => (column.length === count ? column : column.slice(0, count)));
  return { count, cells, leftOver: rest.length };
}
