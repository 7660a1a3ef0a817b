import type { CompressionCodec, FileMetaData, SchemaElement } from 'hyparquet';
import { parquetMetadata } from 'hyparquet/src/metadata.js';
import { InputError } from '../../base/errors.ts';
import { noProgress } from '../../base/progress.ts';
import { ByteReader } from '../dataset/byte-reader.ts';
import type { InputFile } from '../disk/input-file.ts';
import { damaged, MOST_COLUMNS, pastLimit } from '../limits.ts';
import { countOf, guarded, thriftLength } from './thrift.ts';

const MAGIC_BYTES = 4;
const PART = 'its list of columns';

/** One column's pages in one row group. */
export interface Chunk {
  readonly rowCount: number;
  readonly start: number;
  readonly end: number;
  readonly codec: CompressionCodec;
}

export interface StoredColumn {
  readonly element: SchemaElement;
  readonly chunks: readonly Chunk[];
}

const encrypted = (): InputError =>
  new InputError('The Parquet file is encrypted. Write a copy without encryption.');

async function readMetadata(file: InputFile): Promise<FileMetaData> {
  const tail = await file.bytes(Math.max(0, file.size - 8), 8);
  const magic = tail.toString('latin1', 4);
  if (magic === 'PARE') throw encrypted();
  const start = magic === 'PAR1' ? file.size - 8 - tail.readUInt32LE(0) : 0;
  if (start < MAGIC_BYTES) throw damaged('its end is missing');
  const footer = await new ByteReader(file, noProgress, start).bytes(file.size - start);
  thriftLength(footer.subarray(0, -8), PART);
  return guarded(`${PART} makes no sense`, () => parquetMetadata(footer, { geoparquet: false }));
}

interface Schema {
  /** With each one's place among the leaves of the tree, which is that of its pages. */
  readonly flat: readonly { readonly element: SchemaElement; readonly leaf: number }[];
  /** The names of lists, maps and records. */
  readonly nested: readonly string[];
}

/** The schema is a tree, written depth first. */
function schemaOf([root, ...elements]: readonly SchemaElement[]): Schema {
  const flat: Schema['flat'][number][] = [];
  const nested: string[] = [];
  // The elements still to come that lie inside a nested column.
  let inside = 0;
  let leaf = 0;
  for (const element of elements) {
    const { name, num_children: children = 0, repetition_type: repetition } = element;
    if (typeof name !== 'string') throw damaged('a column has no name');
    if (inside === 0 && (children > 0 || repetition === 'REPEATED')) nested.push(name);
    else if (inside === 0) flat.push({ element, leaf });
    inside = Math.max(0, inside - 1) + countOf(children);
    if (countOf(children) === 0) leaf++;
  }
  const isSound = flat.every(({ element }) => element.type && element.repetition_type);
  if (!isSound || inside > 0 || root?.num_children !== flat.length + nested.length) {
    throw damaged(`${PART} makes no sense`);
  }
  // Each column may have a second for its words.
  if (flat.length > 2 * MOST_COLUMNS) throw pastLimit('columns');
  return { flat, nested };
}

function chunksOf(
  metadata: FileMetaData,
  element: SchemaElement,
  index: number,
  size: number,
): Chunk[] {
  const groups = metadata.row_groups.filter((group) => countOf(group.num_rows) > 0);
  return groups.map(({ columns, num_rows: rows }) => {
    const { meta_data: own, file_path: path, crypto_metadata: crypto } = columns.at(index) ?? {};
    if (crypto) throw encrypted();
    if (path) {
      throw new InputError(
        'The Parquet file only points to other files. Open one that holds the rows.',
      );
    }
    const isOwn = own?.type === element.type && own?.path_in_schema[0] === element.name;
    if (!own || !isOwn || countOf(own.num_values) !== countOf(rows)) {
      throw damaged('its columns do not fit their list');
    }
    // Some writers give 0 for a page that is absent.
    const offsets = [own.dictionary_page_offset, own.data_page_offset].map((at) =>
      countOf(at ?? 0),
    );
    const start = Math.min(...offsets.filter((at) => at > 0));
    const end = start + countOf(own.total_compressed_size);
    if (end > size) throw damaged('a column reaches past its end');
    return { rowCount: countOf(rows), start, end, codec: own.codec };
  });
}

/** Key-value metadata and statistics go no further than this. */
export async function readFooter(
  file: InputFile,
): Promise<{ rowCount: number; columns: StoredColumn[]; nested: readonly string[] }> {
  const metadata = await readMetadata(file);
  const { flat, nested } = schemaOf(metadata.schema);
  const columns = flat.map(({ element, leaf }) => ({
    element,
    chunks: chunksOf(metadata, element, leaf, file.size),
  }));
  const rowCount = metadata.row_groups.reduce((sum, group) => sum + countOf(group.num_rows), 0);
  const chunks = columns.flatMap((column) => column.chunks);
  if (chunks.reduce((sum, { start, end }) => sum + end - start, 0) > file.size) {
    throw damaged('its columns claim more bytes than it holds');
  }
  if (rowCount !== countOf(metadata.num_rows)) throw damaged('its counts of rows disagree');
  return { rowCount, columns, nested };
}
