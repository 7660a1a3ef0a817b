import type { Fields } from '../dataset/fields.ts';
import { unpadded } from '../labelled/variable.ts';
import { checkShape, damaged, MOST_PART_BYTES, pastLimit } from '../limits.ts';
import type { Layout } from './bdat-header.ts';
import { fieldsAt, isRow, SIGNATURES, signatureOf, type Page } from './bdat-pages.ts';
import { formatFrom } from './formats.ts';
import type { Descriptor } from './read-variables.ts';

/** Of the row size subheader, in words. */
const AT = { rowBytes: 5, rowCount: 6, mixedRowCount: 15 };
/** The first block of text names the compression near its start. */
const ROSS = { name: 'SASYZCR2', within: 48 };
const INFORMAT_BYTES = 18;
const MOST_SUBHEADERS = 100_000;

type Subheaders = Record<keyof typeof SIGNATURES, Buffer[]>;

export interface Description {
  readonly descriptors: readonly Descriptor[];
  readonly rowBytes: number;
  readonly rowCount: number;
  /** The most rows on a page that also has subheaders. */
  readonly mixedRowCount: number;
  /** COMPRESS=BINARY, as against CHAR. */
  readonly isRossCompressed: boolean;
}

/** Every page is looked at: a label that was changed later lies at the end of the file. */
async function gather(pages: AsyncIterable<Page>, layout: Layout): Promise<Subheaders> {
  const found: Subheaders = {
    rowSize: [],
    columnSize: [],
    texts: [],
    names: [],
    attributes: [],
    formats: [],
  };
  const lists = new Map(
    Object.entries(found).map(([kind, list]) => [SIGNATURES[kind as keyof Subheaders], list]),
  );
  let rowBytes = 0;
  let heldBytes = 0;
  for await (const { subheaders } of pages) {
    for (const subheader of subheaders) {
      if (isRow(subheader, rowBytes, layout)) continue;
      const { bytes } = subheader;
      const list = lists.get(signatureOf(bytes, layout));
      if (!list) continue;
      heldBytes += bytes.length;
      if (heldBytes > MOST_PART_BYTES) throw pastLimit('part');
      if (list.push(Buffer.from(bytes)) > MOST_SUBHEADERS) throw pastLimit('columns');
      if (list === found.rowSize) rowBytes = wordAt(bytes, AT.rowBytes, layout);
    }
  }
  return found;
}

function wordAt(bytes: Buffer, index: number, layout: Layout): number {
  return fieldsAt(bytes, index * layout.word, layout).unsigned(layout.word);
}

/** The entries of a list that may run over several subheaders. */
function entriesOf(subheaders: readonly Buffer[], size: number, layout: Layout): Fields[] {
  const [before, after] = [layout.word + 8, layout.word + 4];
  const entries: Fields[] = [];
  for (const bytes of subheaders) {
    for (let at = before; at + size + after <= bytes.length; at += size) {
      entries.push(fieldsAt(bytes, at, layout));
      checkShape(0, entries.length);
    }
  }
  return entries;
}

/** Reads a pointer into the blocks of text, and gives what it points to. */
function readText(pointer: Fields, texts: readonly Buffer[], layout: Layout): string {
  const block = pointer.unsigned(2);
  const offset = pointer.unsigned(2);
  const length = pointer.unsigned(2);
  if (length === 0) return '';
  if (block >= texts.length) throw damaged('a name or label is missing');
  return unpadded(fieldsAt(texts[block], layout.word + offset, layout).text(length));
}

function readStorage(entry: Fields, word: number): Pick<Descriptor, 'offset' | 'size' | 'type'> {
  const offset = entry.unsigned(word);
  const size = entry.unsigned(4);
  entry.skip(2);
  return { offset, size, type: entry.unsigned(1) };
}

function formatAndLabel(
  subheader: Buffer,
  texts: readonly Buffer[],
  layout: Layout,
): Pick<Descriptor, 'format' | 'description'> {
  const fields = fieldsAt(subheader, 3 * layout.word, layout);
  const width = fields.unsigned(2);
  const decimals = fields.unsigned(2);
  fields.skip(INFORMAT_BYTES);
  const format = formatFrom(readText(fields, texts, layout), width, decimals);
  return { format, description: readText(fields, texts, layout) };
}

export async function describe(pages: AsyncIterable<Page>, layout: Layout): Promise<Description> {
  const { rowSize, columnSize, texts, formats, ...lists } = await gather(pages, layout);
  const names = entriesOf(lists.names, 8, layout);
  const attributes = entriesOf(lists.attributes, layout.word + 8, layout);
  const isComplete =
    rowSize.length === 1 &&
    columnSize.length === 1 &&
    [names, attributes, formats].every(({ length }) => length === wordAt(columnSize[0], 1, layout));
  if (!isComplete) throw damaged('its list of variables is not complete');

  const descriptors = names.map((name, i): Descriptor => ({
    name: readText(name, texts, layout),
    ...readStorage(attributes[i], layout.word),
    ...formatAndLabel(formats[i], texts, layout),
  }));
  return {
    descriptors,
    rowBytes: wordAt(rowSize[0], AT.rowBytes, layout),
    rowCount: wordAt(rowSize[0], AT.rowCount, layout),
    mixedRowCount: wordAt(rowSize[0], AT.mixedRowCount, layout),
    isRossCompressed: texts.at(0)?.subarray(0, ROSS.within).includes(ROSS.name) ?? false,
  };
}
