import { InputError } from '../../base/errors.ts';
import type { Progress } from '../../base/progress.ts';
import { ByteReader } from '../dataset/byte-reader.ts';
import { Fields } from '../dataset/fields.ts';
import type { InputFile } from '../disk/input-file.ts';
import { damaged } from '../limits.ts';
import type { Layout } from './bdat-header.ts';

const PAGE = { kindBits: 0x0f00, rows: 0x0100, mixed: 0x0200, index: 0x9000, hasDeleted: 0x0080 };
const STATE = { plain: 0, truncated: 1, compressed: 4 };
export const SIGNATURES = {
  rowSize: 0xf7f7_f7f7,
  columnSize: 0xf6f6_f6f6,
  texts: 0xffff_fffd,
  names: 0xffff_ffff,
  attributes: 0xffff_fffc,
  formats: 0xffff_fbfe,
};
/** The signatures from here on start the subheaders that are lists, which give a length next. */
const FIRST_LIST_SIGNATURE = 0xffff_fff8;
/** The lists whose length is known to be that of the subheader, less its head. */
const MEASURED_LISTS = [SIGNATURES.texts, SIGNATURES.names, SIGNATURES.attributes];

/** A description of the data set, or in a compressed one, a row. */
export interface Subheader {
  readonly bytes: Buffer;
  readonly isCompressed: boolean;
  /** A row that compression would not shorten is stored as it is, marked as the lists are. */
  readonly mayBeRow: boolean;
}

export interface Page {
  readonly subheaders: readonly Subheader[];
  /** The stretch that starts with plain rows, if there are any. */
  readonly rows?: Buffer;
  /** Of a page that has nothing but rows. */
  readonly rowCount?: number;
}

/** Deleted rows stay in the file, and may be those of people who withdrew. */
function editedInPlace(): InputError {
  return new InputError(
    'This SAS data set has rows that were deleted or changed in place, or it is encrypted or damaged. In SAS, copy it with a DATA step, and open the copy.',
  );
}

export function fieldsAt(bytes: Buffer, at: number, { isLittleEndian }: Layout): Fields {
  return new Fields(bytes.subarray(at), isLittleEndian, 'a page');
}

/** A big-endian file of 64 bits puts a negative signature in the second half of its word. */
export function signatureOf(bytes: Buffer, layout: Layout): number {
  const fields = fieldsAt(bytes, 0, layout);
  const first = fields.unsigned(4);
  const isSecond = layout.word === 8 && !layout.isLittleEndian && (first === 0 || ~first === 0);
  return isSecond ? fields.unsigned(4) : first;
}

/** A row starts like a list where its first number is one such as 2.9999999999999996. */
function isList(bytes: Buffer, layout: Layout): boolean {
  if (bytes.length <= 2 * layout.word) return false;
  const signature = signatureOf(bytes, layout);
  if (signature < FIRST_LIST_SIGNATURE) return false;
  const length = fieldsAt(bytes, layout.word, layout).unsigned(2);
  return MEASURED_LISTS.includes(signature)
    ? length === bytes.length - 2 * layout.word - 4
    : length <= bytes.length;
}

export function isRow(subheader: Subheader, rowBytes: number, layout: Layout): boolean {
  const { bytes, isCompressed, mayBeRow } = subheader;
  return isCompressed || (mayBeRow && bytes.length === rowBytes && !isList(bytes, layout));
}

function readSubheaders(page: Buffer, pointers: Fields, count: number, word: number): Subheader[] {
  const subheaders: Subheader[] = [];
  let room = page.length;
  for (let i = 0; i < count; i++) {
    const [offset, length] = [pointers.unsigned(word), pointers.unsigned(word)];
    const [state, kind] = pointers.bytes(word);
    if (length === 0 || state === STATE.truncated) continue;
    if (state !== STATE.plain && state !== STATE.compressed) throw editedInPlace();
    room -= length;
    if (offset + length > page.length || room < 0)
      throw damaged('a page claims more than it holds');
    const bytes = page.subarray(offset, offset + length);
    subheaders.push({ bytes, isCompressed: state === STATE.compressed, mayBeRow: kind !== 0 });
  }
  return subheaders;
}

/** SAS starts the rows of a mixed page at a multiple of 8. */
function afterPadding(rest: Buffer, { pageBytes, mayBeUnaligned }: Layout): Buffer {
  const gap = (pageBytes - rest.length) % 8;
  const isPadded = !mayBeUnaligned || /^(00|20)\1*$/.test(rest.toString('hex', 0, gap));
  return isPadded ? rest.subarray(gap) : rest;
}

function pageOf(bytes: Buffer, layout: Layout): Page {
  const fields = fieldsAt(bytes, 4 * layout.word, layout);
  const type = fields.unsigned(2);
  const blockCount = fields.unsigned(2);
  const subheaderCount = fields.unsigned(2);
  fields.skip(2);
  if (type & PAGE.index) return { subheaders: [] };
  if (type & PAGE.hasDeleted) throw editedInPlace();
  const kind = type & PAGE.kindBits;
  if (kind === PAGE.rows) return { subheaders: [], rows: fields.peek(), rowCount: blockCount };
  const subheaders = readSubheaders(bytes, fields, subheaderCount, layout.word);
  if (kind !== PAGE.mixed) return { subheaders };
  return { subheaders, rows: afterPadding(fields.peek(), layout) };
}

export async function* pagesOf(
  file: InputFile,
  layout: Layout,
  progress: Progress,
): AsyncGenerator<Page> {
  const reader = new ByteReader(file, progress, layout.headerBytes);
  for (let page = 0; page < layout.pageCount; page++) {
    yield pageOf(await reader.bytes(layout.pageBytes), layout);
  }
}
