import { partOf } from '../../base/progress.ts';
import { count } from '../../wording/text.ts';
import type { DatasetReader } from '../dataset/dataset.ts';
import { datasetOf } from '../labelled/dataset-of.ts';
import { damaged, MOST_BYTES, MOST_PART_BYTES, pastLimit } from '../limits.ts';
import { describe, type Description } from './bdat-descriptors.ts';
import { readLayout, type Layout } from './bdat-header.ts';
import { isRow, pagesOf, type Page, type Subheader } from './bdat-pages.ts';
import { SAS_NAMES } from './names.ts';
import { checkDescriptors, readVariables, type NumberCodec } from './read-variables.ts';
import { TAG_CHARACTERS, tagOf } from './special-missing.ts';
import { unpackRoss, unpackRunLengths } from './unpack-row.ts';

const BATCH_BYTES = 1 << 19;

/** A missing value is a NaN whose third byte, inverted, is its character or its place in `_.A…Z`. */
function ieee({ isLittleEndian }: Layout): NumberCodec {
  const inSortOrder = Buffer.from(`_.${TAG_CHARACTERS.toString().replace('_', '')}`);
  return {
    isLittleEndian,
    value: (number) => number.getFloat64(0) + 0,
    tag(number) {
      const mark = 0xff - number.getUint8(2);
      return tagOf(mark < inSortOrder.length ? inSortOrder[mark] : mark);
    },
  };
}

const miscounted = (rowCount: number, held: 'fewer' | 'more'): Error =>
  damaged(`its header counts ${count(rowCount)} rows, but it holds ${held}`);

/** The rows of a compressed data set, as many at a time as `batch` holds. */
function* unpacked(
  packed: readonly Subheader[],
  { rowBytes, isRossCompressed }: Description,
  batch: Buffer,
): Generator<Buffer> {
  const unpack = isRossCompressed ? unpackRoss : unpackRunLengths;
  const step = batch.length / rowBytes;
  for (let first = 0; first < packed.length; first += step) {
    const some = packed.slice(first, first + step);
    some.forEach(({ bytes, isCompressed }, i) => {
      const row = batch.subarray(i * rowBytes, (i + 1) * rowBytes);
      if (isCompressed) unpack(bytes, row);
      else bytes.copy(row);
    });
    yield batch.subarray(0, some.length * rowBytes);
  }
}

/** Whole rows. Each chunk lasts only until the next is asked for. */
async function* rowsOf(
  pages: AsyncIterable<Page>,
  description: Description,
  layout: Layout,
): AsyncGenerator<Buffer> {
  const { rowBytes, rowCount, mixedRowCount } = description;
  const batch = Buffer.alloc(Math.ceil(BATCH_BYTES / rowBytes) * rowBytes);
  let left = rowCount;
  const take = (rows: number): void => {
    left -= rows;
    if (left < 0) throw miscounted(rowCount, 'more');
  };
  for await (const page of pages) {
    const packed = page.subheaders.filter((each) => isRow(each, rowBytes, layout));
    take(packed.length);
    yield* unpacked(packed, description, batch);
    if (!page.rows) continue;
    const plainCount = page.rowCount ?? Math.min(mixedRowCount, left);
    take(plainCount);
    if (plainCount * rowBytes > page.rows.length) throw damaged('a page claims more than it holds');
    yield page.rows.subarray(0, plainCount * rowBytes);
  }
  if (left > 0) throw miscounted(rowCount, 'fewer');
}

/** Reads a SAS data set of 32 or 64 bits, in either byte order, plain or compressed. */
export const readSas7bdat: DatasetReader = async (file, plan, original, progress) => {
  const layout = await readLayout(file);
  const description = await describe(pagesOf(file, layout, partOf(progress, 0, 0.15)), layout);
  const { descriptors, rowBytes, rowCount } = description;
  checkDescriptors(descriptors, rowBytes);
  // However well it is compressed, a row takes a pointer of three words.
  if (rowCount * Math.min(rowBytes, 3 * layout.word) > file.size) {
    throw miscounted(rowCount, 'fewer');
  }
  if (rowBytes > MOST_PART_BYTES) throw pastLimit('part');
  if (rowCount * rowBytes > MOST_BYTES) throw pastLimit('data');
  const chunks = rowsOf(pagesOf(file, layout, partOf(progress, 0.15, 1)), description, layout);
  const rows = { count: rowCount, rowBytes, chunks };
  const variables = await readVariables(descriptors, rows, ieee(layout));
  return datasetOf({ rowCount, variables, encoding: layout.encoding }, SAS_NAMES, plan, original);
};
