import { noProgress } from '../../base/progress.ts';
import { count } from '../../wording/text.ts';
import { ByteReader } from '../dataset/byte-reader.ts';
import type { InputFile } from '../disk/input-file.ts';
import { damaged, MOST_PART_BYTES, pastLimit } from '../limits.ts';
import { SAS_ENCODINGS } from './encodings.ts';

/** Where the header says these things. */
const AT = { isWide: 32, isShifted: 35, byteOrder: 37, encoding: 70, sizes: 196 };
const YES = 0x33;
const SMALLEST_PAGE = 512;

/** How a data set is laid out: as the memory of the computer that made it. */
export interface Layout {
  readonly isLittleEndian: boolean;
  /** The size of a pointer or a count. */
  readonly word: 4 | 8;
  readonly headerBytes: number;
  readonly pageBytes: number;
  readonly pageCount: number;
  readonly encoding?: string;
  /** Stat/Transfer does not always start a page's rows at a multiple of 8, as SAS does. */
  readonly mayBeUnaligned: boolean;
}

export async function readLayout(file: InputFile): Promise<Layout> {
  const reader = new ByteReader(file, noProgress);
  const start = await reader.bytes(AT.sizes);
  const isLittleEndian = start[AT.byteOrder] === 1;
  reader.isLittleEndian = isLittleEndian;
  const word = start[AT.isWide] === YES ? 8 : 4;
  if (start[AT.isShifted] === YES) reader.skip(4);
  const headerBytes = await reader.unsigned(4);
  const pageBytes = await reader.unsigned(4);
  const pageCount = await reader.unsigned(word);
  reader.skip(8);
  const release = (await reader.fields(8)).text(8);

  if (start[AT.byteOrder] > 1 || headerBytes < reader.position || pageBytes < SMALLEST_PAGE) {
    throw damaged('there is a fault in its header');
  }
  if (headerBytes + pageCount * pageBytes > file.size) {
    throw damaged(`its header counts ${count(pageCount)} pages, but it holds fewer`);
  }
  if (pageBytes > MOST_PART_BYTES) throw pastLimit('part');
  const encoding = SAS_ENCODINGS.get(start[AT.encoding]);
  const mayBeUnaligned = /^[89]\.0000M0$/.test(release);
  return { isLittleEndian, word, headerBytes, pageBytes, pageCount, encoding, mayBeUnaligned };
}
