import type { ByteReader } from '../dataset/byte-reader.ts';
import type { Fields } from '../dataset/fields.ts';
import { unpadded } from '../labelled/variable.ts';
import { checkShape, damaged } from '../limits.ts';
import { formatFrom } from './formats.ts';
import type { Descriptor } from './read-variables.ts';
import {
  BYTES,
  CARD,
  headerStart,
  LONG_TEXTS,
  NAMESTR_BYTES,
  paddingAfter,
  ROW_COUNT_DIGITS,
  TITLES,
  type XptVersion,
} from './xpt-layout.ts';

interface Head {
  readonly version: XptVersion;
  readonly descriptors: readonly Descriptor[];
  /** 0 where the file does not say. */
  readonly rowCount: number;
}

async function isNext(reader: ByteReader, title: string): Promise<boolean> {
  return (await reader.peek(CARD)).toString('latin1').startsWith(headerStart(title));
}

/** The figures on a header card. */
async function readHeaderCard(reader: ByteReader, title: string): Promise<string> {
  const card = (await reader.fields(CARD)).text(CARD);
  if (!card.startsWith(headerStart(title))) throw reader.fault();
  return card.slice(headerStart(title).length);
}

function countIn(figures: string, reader: ByteReader): number {
  if (!/^ *\d* *$/.test(figures)) throw reader.fault();
  return Number(figures);
}

/** Variables follow each other in a row, so the place that a namestr gives is passed over. */
function descriptorOf(namestr: Fields, version: XptVersion, offset: number): Descriptor {
  const type = namestr.unsigned(2);
  // A hash of the name.
  namestr.skip(2);
  const size = namestr.unsigned(2);
  // The variable's number.
  namestr.skip(2);
  const name = unpadded(namestr.text(BYTES.name));
  const description = unpadded(namestr.text(BYTES.label));
  const spelling = unpadded(namestr.text(BYTES.format));
  const format = formatFrom(spelling, namestr.unsigned(2), namestr.unsigned(2));
  // The alignment, the informat and the place.
  namestr.skip(20);
  const longName = version === 8 ? unpadded(namestr.text(BYTES.longName)) : '';
  return { name: longName || name, description, format, type, offset, size };
}

async function readLongTexts(reader: ByteReader, descriptors: Descriptor[]): Promise<void> {
  const hasFormats = await isNext(reader, LONG_TEXTS.formats);
  if (!hasFormats && !(await isNext(reader, LONG_TEXTS.labels))) return;
  reader.part = 'its long labels';
  const figures = await readHeaderCard(reader, LONG_TEXTS[hasFormats ? 'formats' : 'labels']);
  for (let left = countIn(figures, reader); left > 0; left--) {
    const index = (await reader.unsigned(2)) - 1;
    if (!(index in descriptors)) throw damaged('a long label belongs to no variable');
    const lengths: number[] = [];
    while (lengths.length < (hasFormats ? 4 : 2)) lengths.push(await reader.unsigned(2));
    const texts = await reader.fields(lengths.reduce((sum, length) => sum + length));
    const [, label, spelling] = lengths.map((length) => unpadded(texts.text(length)));
    const { description, format } = descriptors[index];
    descriptors[index] = {
      ...descriptors[index],
      description: label || description,
      format: spelling ? formatFrom(spelling, format.width, format.decimals) : format,
    };
  }
  reader.skip(paddingAfter(reader.position));
}

/** Reads up to the first row. */
export async function readHead(reader: ByteReader): Promise<Head> {
  reader.isLittleEndian = false;
  const version = (await isNext(reader, TITLES[8].library)) ? 8 : 5;
  const titles = TITLES[version];
  await readHeaderCard(reader, titles.library);
  reader.skip(2 * CARD);
  const namestrBytes = countIn((await readHeaderCard(reader, titles.member)).slice(26), reader);
  if (namestrBytes !== NAMESTR_BYTES && namestrBytes !== NAMESTR_BYTES - 4) {
    throw reader.fault();
  }
  await readHeaderCard(reader, titles.descriptor);
  reader.skip(2 * CARD);

  reader.part = 'its list of variables';
  const count = countIn((await readHeaderCard(reader, titles.variables)).slice(0, 10), reader);
  checkShape(0, count);
  const descriptors: Descriptor[] = [];
  for (let offset = 0; descriptors.length < count;) {
    const descriptor = descriptorOf(await reader.fields(namestrBytes), version, offset);
    descriptors.push(descriptor);
    offset += descriptor.size;
  }
  reader.skip(paddingAfter(reader.position));
  await readLongTexts(reader, descriptors);

  const figures = (await readHeaderCard(reader, titles.rows)).slice(0, ROW_COUNT_DIGITS);
  return { version, descriptors, rowCount: version === 8 ? countIn(figures, reader) : 0 };
}
