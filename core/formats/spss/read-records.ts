import type { ByteReader } from '../dataset/byte-reader.ts';
import { Fields } from '../dataset/fields.ts';
import { TextBudget } from '../dataset/string-pool.ts';
import { unpadded } from '../labelled/variable.ts';
import { damaged, MOST_COLUMNS, MOST_PART_BYTES, pastLimit } from '../limits.ts';
import { CONTINUATION, ELEMENT, elementsOf, EXTENSION, RECORD, WIDEST_SEGMENT } from './layout.ts';

const HEADER_BYTES = 176;
const DOCUMENT_LINE_BYTES = 80;
/** The widest string has 131 segments, each with a record of its own. */
const MOST_SEGMENTS = 131 * MOST_COLUMNS;
const WANTED: readonly number[] = Object.values(EXTENSION);

export interface Header {
  readonly product: string;
  readonly compression: number;
  /** The element of the weight, from 1; 0 for none. */
  readonly weightIndex: number;
  readonly caseCount?: number;
  readonly bias: number;
}

/** A numeric variable, a string, or a segment of a very long string. */
export interface VariableRecord {
  /** Its first element in a case, from 0. */
  readonly element: number;
  /** 0 for a number. */
  readonly width: number;
  readonly print: number;
  readonly write: number;
  readonly shortName: string;
  readonly label: string;
  readonly hasRange: boolean;
  readonly missing: Fields;
}

export interface LabelRecord {
  /** Each value's eight bytes, which are a number or a string as the variables are. */
  readonly values: readonly string[];
  readonly texts: readonly string[];
  readonly elements: readonly number[];
}

export interface Records {
  readonly header: Header;
  readonly variables: VariableRecord[];
  readonly labels: LabelRecord[];
  readonly extensions: Map<number, Fields[]>;
  elementCount: number;
}

export const badDictionary = (): Error => damaged('its list of variables makes no sense');

async function readHeader(reader: ByteReader): Promise<Header> {
  const bytes = await reader.bytes(HEADER_BYTES);
  const isLayout = (code: number): boolean => code === 2 || code === 3;
  reader.isLittleEndian = isLayout(bytes.readInt32LE(64));
  const fields = new Fields(bytes, reader.isLittleEndian, reader.part);
  const [magic, product, layout] = [fields.text(4), fields.text(60), fields.int32()];
  // The elements in a case, which some programs count wrongly.
  fields.skip(4);
  const [compression, weightIndex, claimed] = [fields.int32(), fields.int32(), fields.int32()];
  const bias = fields.float64();
  const compressions = magic === '$FL3' ? [2] : [0, 1];
  const isBiasSound = compression === 0 || (Number.isInteger(bias) && bias >= 0 && bias <= 251);
  if (!isLayout(layout) || !compressions.includes(compression) || claimed < -1 || !isBiasSound) {
    throw damaged('its header makes no sense');
  }
  // A program that cannot go back to the header leaves the count open.
  return { product, compression, weightIndex, caseCount: claimed > 0 ? claimed : undefined, bias };
}

/** Whether the last string has elements that no record has stood for yet. */
function awaitsContinuation({ variables, elementCount }: Records): boolean {
  const last = variables.at(-1);
  return last !== undefined && elementCount < last.element + elementsOf(last.width);
}

async function readVariable(reader: ByteReader, records: Records): Promise<void> {
  const fields = await reader.fields(28);
  const [width, hasLabel, missingCount, print, write] = Array.from({ length: 5 }, () =>
    fields.int32(),
  );
  const isSound = width >= CONTINUATION && width <= WIDEST_SEGMENT && [0, 1].includes(hasLabel);
  const isInPlace = awaitsContinuation(records) === (width === CONTINUATION);
  // A negative count says that the first two values are a range.
  const counts = width > 0 ? [0, 1, 2, 3] : [-3, -2, 0, 1, 2, 3];
  if (!isSound || !isInPlace || !counts.includes(missingCount)) {
    throw badDictionary();
  }
  const length = hasLabel ? await reader.unsigned(4) : 0;
  const label = unpadded((await reader.fields(Math.ceil(length / 4) * 4)).text(length));
  const missing = await reader.fields(ELEMENT * Math.abs(missingCount));
  const element = records.elementCount++;
  if (width === CONTINUATION) return;
  const shortName = unpadded(fields.text(8));
  const hasRange = missingCount < 0;
  const variable = { element, width, print, write, shortName, label, hasRange, missing };
  if (records.variables.push(variable) > MOST_SEGMENTS) throw pastLimit('columns');
}

async function readLabels(reader: ByteReader, budget: TextBudget): Promise<LabelRecord> {
  const [values, texts]: string[][] = [[], []];
  for (let left = await reader.unsigned(4); left > 0; left--) {
    const head = await reader.fields(ELEMENT + 1);
    values.push(head.text(ELEMENT));
    const length = head.unsigned(1);
    budget.spend(length);
    texts.push(unpadded((await reader.fields(elementsOf(length + 1) * ELEMENT - 1)).text(length)));
  }
  if ((await reader.int32()) !== RECORD.labelled) throw badDictionary();
  const count = await reader.unsigned(4);
  const indexes = await reader.fields(4 * count);
  if (count > MOST_SEGMENTS) throw badDictionary();
  return { values, texts, elements: Array.from({ length: count }, () => indexes.int32() - 1) };
}

async function readExtension(reader: ByteReader, { extensions }: Records): Promise<void> {
  const head = await reader.fields(12);
  const [subtype, length] = [head.int32(), head.unsigned(4) * head.unsigned(4)];
  if (!WANTED.includes(subtype)) return reader.skip(length);
  const others = extensions.get(subtype) ?? [];
  if (others.push(await reader.fields(length)) > MOST_COLUMNS) throw badDictionary();
  extensions.set(subtype, others);
}

/** Reads up to the first case. Documents, attributes and the file's label are passed over. */
export async function readRecords(reader: ByteReader): Promise<Records> {
  const header = await readHeader(reader);
  reader.part = 'its list of variables';
  const records: Records = {
    header,
    variables: [],
    labels: [],
    extensions: new Map(),
    elementCount: 0,
  };
  const budget = new TextBudget();
  for (let type = await reader.int32(); type !== RECORD.end; type = await reader.int32()) {
    if (type === RECORD.variable) await readVariable(reader, records);
    else if (type === RECORD.labels) records.labels.push(await readLabels(reader, budget));
    else if (type === RECORD.document) reader.skip(DOCUMENT_LINE_BYTES * (await reader.int32()));
    else if (type === RECORD.extension) await readExtension(reader, records);
    else throw badDictionary();
    if (reader.position > MOST_PART_BYTES) throw pastLimit('part');
    if (records.labels.length > MOST_SEGMENTS) throw badDictionary();
  }
  reader.skip(4);
  if (awaitsContinuation(records)) throw badDictionary();
  return records;
}
