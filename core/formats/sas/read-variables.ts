import type { SasFormat } from '../../table/declared.ts';
import { StringPool, TextBudget } from '../dataset/string-pool.ts';
import { poolPadded, readCases, type Slot } from '../labelled/cases.ts';
import { NO_LABELS, SAS_TAGS, type Variable } from '../labelled/variable.ts';
import { checkShape, damaged } from '../limits.ts';

export const NUMBER_BYTES = 8;
export const VARIABLE_TYPE = { numeric: 1, string: 2 };

/** What both kinds of SAS file say of a variable. */
export interface Descriptor {
  readonly name: string;
  readonly description: string;
  readonly format: SasFormat;
  readonly type: number;
  /** Its place in a row. */
  readonly offset: number;
  readonly size: number;
}

/** How a kind of file spells a number. Both functions get all 8 bytes of it, highest first. */
export interface NumberCodec {
  readonly isLittleEndian: boolean;
  /** NaN for any missing value. */
  value(number: DataView): number;
  /** Of a missing value: its place in `SAS_TAGS`, from 1, or 0 for the ordinary one. */
  tag(number: DataView): number;
}

export interface Rows {
  readonly count: number;
  readonly rowBytes: number;
  readonly chunks: AsyncIterable<Buffer>;
}

export function checkDescriptors(descriptors: readonly Descriptor[], rowBytes: number): void {
  if (descriptors.length === 0) throw damaged('it has no variables');
  let end = 0;
  for (const { type, offset, size } of [...descriptors].sort((a, b) => a.offset - b.offset)) {
    const isSound =
      type === VARIABLE_TYPE.numeric
        ? size >= 2 && size <= NUMBER_BYTES
        : type === VARIABLE_TYPE.string && size > 0;
    if (!isSound) throw damaged('a variable has a type that SAS does not know');
    if (offset < end || offset + size > rowBytes)
      throw damaged('its variables do not fit its rows');
    end = offset + size;
  }
}

/** SAS shortens a number by leaving out its lowest bytes. */
function numberSlot({ offset, size }: Descriptor, codec: NumberCodec, tags: Uint8Array): Slot {
  const whole = new Uint8Array(NUMBER_BYTES);
  const number = new DataView(whole.buffer);
  const [first, step] = codec.isLittleEndian ? [size - 1, -1] : [0, 1];
  let row = 0;
  const read: Slot['read'] = (_, at, bytes) => {
    for (let i = 0; i < size; i++) whole[i] = bytes[at + first + i * step];
    const value = codec.value(number);
    tags[row++] = Number.isNaN(value) ? codec.tag(number) : 0;
    return value;
  };
  return { offset, read };
}

/** The count of rows must have been checked against the file's size. */
export async function readVariables(
  descriptors: readonly Descriptor[],
  { count, rowBytes, chunks }: Rows,
  codec: NumberCodec,
): Promise<Variable[]> {
  checkShape(count, descriptors.length);
  const budget = new TextBudget();
  const stores = descriptors.map(({ type }) =>
    type === VARIABLE_TYPE.string ? new StringPool(budget) : new Uint8Array(count),
  );
  const slots = descriptors.map((descriptor, i): Slot => {
    const store = stores[i];
    if (store instanceof Uint8Array) return numberSlot(descriptor, codec, store);
    const { offset, size } = descriptor;
    return { offset, read: (_, at, bytes) => poolPadded(store, bytes, at, size) };
  });
  const { cells } = await readCases(chunks, rowBytes, slots, count);

  return descriptors.map(({ name, description, format: sas, size }, i): Variable => {
    const store = stores[i];
    const described = { name, description, valueLabels: NO_LABELS };
    if (store instanceof StringPool) {
      const strings = { codes: new Int32Array(cells[i]), texts: store.texts };
      const declared = { sas, string: { width: size } };
      return { type: 'string', ...described, ...strings, declared };
    }
    const numbers = { type: 'numeric', ...described, values: cells[i] } as const;
    if (!store.some(Boolean)) return { ...numbers, declared: { sas } };
    const values = SAS_TAGS.filter((_, tag) => store.includes(tag + 1));
    return { ...numbers, tags: store, declared: { sas, missing: { values } } };
  });
}
