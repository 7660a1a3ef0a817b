import { gzipSync } from 'node:zlib';
import type { CompressionCodec, Encoding } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import type { ByteReader } from '../dataset/byte-reader.ts';
import { Fields } from '../dataset/fields.ts';
import { damaged, MOST_CELLS, MOST_PART_BYTES, pastLimit } from '../limits.ts';
import { GZIP_TRAILER_BYTES } from '../zip/records.ts';
import { unpacked } from './codecs.ts';
import { decodeValues, unknownEncoding, type Decoding } from './encodings.ts';
import type { Chunk } from './footer.ts';
import { readRuns } from './packed-integers.ts';
import { countOf, guarded, thriftLength } from './thrift.ts';

/** A page's header can quote its least and greatest strings. */
const MOST_HEADER_BYTES = 1 << 18;
const PART = 'a page';

type PageHeader = ReturnType<typeof parquetHeader>;

interface DataPage {
  readonly count: number;
  readonly encoding: Encoding;
  /** Which rows have a value; absent in a column that has no blanks. */
  readonly levels?: Fields;
  readonly values: Fields;
}

const fieldsOf = (bytes: Buffer): Fields => new Fields(bytes, true, PART);

/** Node 18 has no other way to a CRC-32 than the end of a gzip. */
function checksumOf(bytes: Buffer): number {
  const gzip = gzipSync(bytes, { level: 0 });
  return gzip.readInt32LE(gzip.length - GZIP_TRAILER_BYTES);
}

async function readPage(reader: ByteReader): Promise<{ header: PageHeader; packed: Buffer }> {
  const bytes = await reader.bytes(thriftLength(await reader.peek(MOST_HEADER_BYTES), PART));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const header = guarded('a page makes no sense', () => parquetHeader({ view, offset: 0 }));
  const packed = await reader.bytes(countOf(header.compressed_page_size));
  if (header.crc !== undefined && header.crc !== checksumOf(packed)) {
    throw damaged('a page does not match its checksum');
  }
  if (countOf(header.uncompressed_page_size) > MOST_PART_BYTES) throw pastLimit('part');
  return { header, packed };
}

function dataPageOf(
  header: PageHeader,
  packed: Buffer,
  codec: CompressionCodec,
  hasBlanks: boolean,
): DataPage {
  const { data_page_header: first, data_page_header_v2: second } = header;
  const size = countOf(header.uncompressed_page_size);
  if (header.type === 'DATA_PAGE' && first) {
    if (hasBlanks && first.definition_level_encoding !== 'RLE') throw unknownEncoding();
    const values = fieldsOf(unpacked(packed, size, codec));
    const levels = hasBlanks ? fieldsOf(values.bytes(values.unsigned(4))) : undefined;
    return { count: countOf(first.num_values), encoding: first.encoding, levels, values };
  }
  if (header.type !== 'DATA_PAGE_V2' || !second) throw damaged('a page is of no known kind');
  // In the second version the levels come first, and are not compressed.
  const parts = fieldsOf(packed);
  parts.skip(countOf(second.repetition_levels_byte_length));
  const levels = fieldsOf(parts.bytes(countOf(second.definition_levels_byte_length)));
  const rest = countOf(size - (packed.length - parts.remaining));
  const values = fieldsOf(
    unpacked(parts.peek(), rest, second.is_compressed ? codec : 'UNCOMPRESSED'),
  );
  return {
    count: countOf(second.num_values),
    encoding: second.encoding,
    values,
    ...(hasBlanks && { levels }),
  };
}

function fill(cells: Float64Array, page: DataPage, decoding: Decoding): void {
  const levels = page.levels && readRuns(page.levels, 1, page.count);
  if (levels?.some((level) => level > 1)) throw damaged('the blanks of a page make no sense');
  const filled = levels?.reduce((sum, level) => sum + level, 0) ?? page.count;
  const values = decodeValues(page.values, filled, page.encoding, decoding);
  if (!levels || filled === page.count) return cells.set(values);
  for (let row = 0, next = 0; row < page.count; row++)
    cells[row] = levels[row] ? values[next++] : NaN;
}

/** Reads a chunk, a page at a time, into the start of `cells`. A blank is NaN. */
export async function readChunk(
  reader: ByteReader,
  { rowCount, codec }: Chunk,
  decoding: Decoding,
  cells: Float64Array,
  onPage: (rowsDone: number) => void,
): Promise<void> {
  reader.part = 'a column';
  const hasBlanks = decoding.element.repetition_type === 'OPTIONAL';
  let dictionary: Float64Array | undefined;
  for (let done = 0; done < rowCount;) {
    onPage(done);
    const { header, packed } = await readPage(reader);
    decoding.spend(packed.length + header.uncompressed_page_size);
    if (header.type === 'DICTIONARY_PAGE') {
      const count = countOf(header.dictionary_page_header?.num_values);
      if (dictionary || count > MOST_CELLS)
        throw damaged('the dictionary of a column makes no sense');
      const values = fieldsOf(unpacked(packed, header.uncompressed_page_size, codec));
      dictionary = decodeValues(values, count, 'PLAIN', decoding);
    } else if (header.type !== 'INDEX_PAGE') {
      const page = dataPageOf(header, packed, codec, hasBlanks);
      if (page.count > rowCount - done)
        throw damaged('a page claims more rows than its column has');
      fill(cells.subarray(done), page, { ...decoding, dictionary });
      done += page.count;
    }
  }
}
