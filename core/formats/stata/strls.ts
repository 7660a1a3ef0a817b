import { BLANK_CODE } from '../../table/table.ts';
import { StringPool, type TextBudget } from '../dataset/string-pool.ts';
import type { Slot } from '../labelled/cases.ts';
import { unpadded } from '../labelled/variable.ts';
import { damaged } from '../limits.ts';
import type { DtaReader } from './dta-reader.ts';
import { sizesOf, STRL_KIND } from './storage.ts';

/** A strL is known by the variable and the row that first hold it. Both are 0 for an empty one. */
const keyOf = (variable: number, row: number): number => row * 2 ** 24 + variable;

export function strlKeyReader({ release, isLittleEndian }: DtaReader): Slot['read'] {
  const size = sizesOf(release).strlVariable;
  return isLittleEndian
    ? (_, at, bytes) => keyOf(bytes.readUIntLE(at, size), bytes.readUIntLE(at + size, 8 - size))
    : (_, at, bytes) => keyOf(bytes.readUIntBE(at, size), bytes.readUIntBE(at + size, 8 - size));
}

/** The long strings, which follow the rows, by key. */
export async function readStrls(
  reader: DtaReader,
  budget: TextBudget,
): Promise<Map<number, string>> {
  const rowSize = sizesOf(reader.release).rowCount;
  const strls = new Map<number, string>();
  while (reader.hasTags && (await reader.accept('GSO'))) {
    const head = await reader.fields(4 + rowSize + 1 + 4);
    const key = keyOf(head.unsigned(4), head.unsigned(rowSize));
    const [kind, length] = [head.unsigned(1), head.unsigned(4)];
    const text = (await reader.bytes(length)).toString('latin1');
    const isKnown = kind === STRL_KIND.text || kind === STRL_KIND.binary;
    if (!isKnown || !Number.isSafeInteger(key)) throw reader.fault();
    budget.spend(length);
    // A zero does not end a binary string.
    strls.set(key, unpadded(kind === STRL_KIND.binary ? text.replaceAll('\0', ' ') : text));
  }
  return strls;
}

/** ReadStat, and so R's haven, gives the variable two bytes in release 119 too, where it has three. */
const asReadStat = (key: number): number => keyOf(key % 2 ** 16, Math.floor(key / 2 ** 16));

export function resolveStrls(
  stored: Float64Array,
  strls: ReadonlyMap<number, string>,
  { release }: DtaReader,
): { codes: Int32Array; texts: string[] } {
  const isReadStat = release === 119 && stored.some((key) => key !== 0 && !strls.has(key));
  const keys = isReadStat ? stored.map(asReadStat) : stored;
  const pool = new StringPool();
  const codes = new Int32Array(keys.length).map((_, row) => {
    const text = keys[row] === 0 ? '' : strls.get(keys[row]);
    if (text === undefined) throw damaged('a long string is missing from it');
    return text === '' ? BLANK_CODE : pool.add(text);
  });
  return { codes, texts: pool.texts };
}
