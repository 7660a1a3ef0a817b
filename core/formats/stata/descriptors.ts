import type { StataType } from '../../table/declared.ts';
import { unpadded } from '../labelled/variable.ts';
import { checkShape } from '../limits.ts';
import type { DtaReader } from './dta-reader.ts';
import { NUMERIC_TYPES, sizesOf, STORAGE, STRL_ID, WIDEST_STR } from './storage.ts';

/** A variable of another frame, of which the file holds no values. */
const ALIAS_ID = 65525;
const WIDEST_OLD_STR = 244;
const OLD_LABEL_AND_STAMP_BYTES = 81 + 18;
const MAP_BYTES = 14 * 8;

/** A variable, with strings still in the file's bytes. */
export interface Descriptor {
  readonly type: StataType | 'alias';
  /** Its bytes in a row. */
  readonly size: number;
  readonly name: string;
  readonly format: string;
  readonly labelSet: string;
  readonly description: string;
}

function storageOf(id: number, reader: DtaReader): Pick<Descriptor, 'type' | 'size'> {
  const { hasTags, release } = reader;
  const type = NUMERIC_TYPES.find((each) => STORAGE[each][hasTags ? 'id' : 'oldId'] === id);
  if (type) return { type, size: STORAGE[type].size };
  if (id === STRL_ID) return { type: 'strL', size: 8 };
  if (id === ALIAS_ID && release >= 120) return { type: 'alias', size: 0 };
  if (id < 1 || id > (hasTags ? WIDEST_STR : WIDEST_OLD_STR)) throw reader.fault();
  return { type: 'str', size: id };
}

/** The file's label and time stamp are passed over. */
async function readCounts(reader: DtaReader): Promise<{ variables: number; rows: number }> {
  const sizes = sizesOf(reader.release);
  const variables = await reader.section('K', () => reader.unsigned(sizes.variableCount));
  const rows = await reader.section('N', () => reader.unsigned(sizes.rowCount));
  if (reader.hasTags) {
    const skipCounted = async (size: number): Promise<void> =>
      reader.skip(await reader.unsigned(size));
    await reader.section('label', () => skipCounted(reader.release > 117 ? 2 : 1));
    await reader.section('timestamp', () => skipCounted(1));
    await reader.expect('</header>');
    await reader.section('map', () => reader.skip(MAP_BYTES));
  } else reader.skip(OLD_LABEL_AND_STAMP_BYTES);
  return { variables, rows };
}

/** Of notes and the other characteristics, only the weight that `svyset` names is taken. */
async function readWeight(reader: DtaReader): Promise<string | undefined> {
  const { name: size } = sizesOf(reader.release);
  let weight: string | undefined;
  while (reader.hasTags ? await reader.accept('<ch>') : (await reader.unsigned(1)) !== 0) {
    const length = await reader.unsigned(4);
    const head = (await reader.peek(Math.min(length, 3 * size))).toString('latin1');
    const [owner, name, content] = [0, 1, 2].map((i) =>
      unpadded(head.slice(i * size, (i + 1) * size)),
    );
    if (owner === '_dta' && name === '_svy_wvar') weight = content;
    reader.skip(length);
    await reader.expect('</ch>');
  }
  if (!reader.hasTags && (await reader.int32()) !== 0) throw reader.fault();
  return weight;
}

/** Reads up to the first row. */
export async function readDescriptors(
  reader: DtaReader,
): Promise<{ descriptors: Descriptor[]; rowCount: number; weight?: string }> {
  await reader.readRelease();
  const { variables: length, rows: rowCount } = await readCounts(reader);
  const sizes = sizesOf(reader.release);
  reader.part = 'its list of variables';
  // A count that the file cannot hold is damage, and no matter of the limit on columns.
  reader.need(length * sizes.label);
  checkShape(0, length);
  const texts = (tag: string, size: number): Promise<string[]> =>
    reader.section(tag, async () => {
      const fields = await reader.fields(length * size);
      return Array.from({ length }, () => unpadded(fields.text(size)));
    });
  const ids = await reader.section('variable_types', () => reader.fields(length * sizes.type));
  const names = await texts('varnames', sizes.name);
  await reader.section('sortlist', () => reader.skip((length + 1) * sizes.variableCount));
  const formats = await texts('formats', sizes.format);
  const labelSets = await texts('value_label_names', sizes.name);
  const labels = await texts('variable_labels', sizes.label);
  const weight = await reader.section('characteristics', () => readWeight(reader));
  const descriptors = names.map((name, i) => ({
    ...storageOf(ids.unsigned(sizes.type), reader),
    name,
    format: formats[i],
    labelSet: labelSets[i],
    description: labels[i],
  }));
  return { descriptors, rowCount, weight };
}
