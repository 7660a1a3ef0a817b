import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { parquetMetadata, parquetReadObjects, type SchemaElement } from 'hyparquet';
import { ByteWriter } from 'hyparquet-writer';
import { writePageHeader } from 'hyparquet-writer/src/datapage.js';
import { writeMetadata } from 'hyparquet-writer/src/metadata.js';
import { expect, test } from 'vitest';
import { readSource } from '../../../core/formats/read-source.ts';
import { releaseNotices } from '../../../core/formats/write-release.ts';
import { numberColumn, tableOf } from '../../../core/table/build.ts';
import { cells, names, notice, read, rows } from '../fixtures.ts';
import { withCells, written } from '../labelled/fixtures.ts';
import { columnFile, DUCKDB, duckdbFile, parquetFile } from './fixtures.ts';

const iso = (time: number) => new Date(time).toISOString().replace(/(\.000)?Z/, '');
const DUCKDB_ROWS = Array.from({ length: 100 }, (_, i) => [
  i,
  i % 7 > 0 ? i * 1_000_003 - 50_000_000 : null,
  i / 8,
  (i * 7) / 100,
  (0 - i) / 1000,
  i % 5 > 0 ? ['ä', 'b', '한'][i % 3] : null,
  `row ${i}`,
  i % 3 === 0 ? 'TRUE' : 'FALSE',
  iso(Date.UTC(1969, 11, 1 + i)).slice(0, 10),
  iso(Date.UTC(1969, 11, 31, 23) + i * 60_001),
  iso(i * 61_000).slice(11),
]);

test.each(DUCKDB)('DuckDB’s file, %s, is read cell for cell', async (name) => {
  const source = await read(duckdbFile(name));
  expect(source).toMatchObject({ format: 'parquet', notices: [] });
  expect(rows(source)).toEqual(DUCKDB_ROWS);
});

test.each(['PLAIN', 'RLE_DICTIONARY', 'DELTA_BYTE_ARRAY', 'DELTA_LENGTH_BYTE_ARRAY'] as const)(
  'strings in %s are read across pages and row groups',
  async (encoding) => {
    const data = Array.from({ length: 3000 }, (_, i) => (i % 11 ? `Patient ${i % 700}` : null));
    const truths = data.map((_, i) => (i % 13 ? i % 50 < 20 : null));
    const columnData = [
      { name: 's', data, encoding },
      { name: 't', data: truths },
    ];
    const source = await read(parquetFile({ columnData, rowGroupSize: 1100, pageSize: 500 }));
    expect(rows(source)).toEqual(
      data.map((text, i) => [text, truths[i]?.toString().toUpperCase() ?? null]),
    );
  },
);

const clock = (type: 'TIME' | 'TIMESTAMP', unit: 'MICROS' | 'NANOS', isAdjustedToUTC = false) =>
  ({ type: 'INT64', logical_type: { type, unit, isAdjustedToUTC } }) as const;
const UUID = '123e4567-e89b-12d3-a456-426614174000';

test.each<[Partial<SchemaElement>, unknown[], unknown[], string[]]>([
  [
    { type: 'INT64' },
    [2n ** 53n + 1n, 5n, null],
    ['9007199254740993', '5', null],
    ['long-numbers'],
  ],
  [{ type: 'INT32', converted_type: 'UINT_32' }, [4e9], [4e9], []],
  [{ type: 'INT32', repetition_type: 'REQUIRED' }, [-1, 2], [-1, 2], []],
  [{ type: 'DOUBLE' }, [NaN, -Infinity, -0], [null, null, 0], ['infinite-values']],
  [
    { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 2, logical_type: { type: 'FLOAT16' } },
    [1.5],
    [1.5],
    [],
  ],
  [
    { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16, logical_type: { type: 'UUID' } },
    [UUID],
    [UUID],
    [],
  ],
  [{ type: 'BYTE_ARRAY' }, ['bare', ''], ['bare', null], []],
  [clock('TIMESTAMP', 'NANOS'), [-1n], ['1969-12-31T23:59:59.999'], ['fine-times']],
  [clock('TIMESTAMP', 'MICROS', true), [10n ** 6n], ['1970-01-01T00:00:01'], ['time-zones']],
  [clock('TIME', 'NANOS'), [61n * 10n ** 9n], ['00:01:01'], []],
])('a column of %j is read', async (element, data, expected, codes) => {
  const source = await read(columnFile(element, data));
  expect([cells(source), source.notices.map(({ code }) => code)]).toEqual([expected, codes]);
});

/** One required value on a page of the first version, for what neither library at hand writes. */
function pageFile(
  type: 'INT96' | 'INT32',
  page: Buffer,
  size: number,
  codec: string,
  crc?: number,
) {
  const writer = new ByteWriter();
  writer.appendBytes(Buffer.from('PAR1'));
  const levels = { definition_level_encoding: 'RLE', repetition_level_encoding: 'RLE' } as const;
  const sizes = { uncompressed_page_size: size, compressed_page_size: page.length, crc };
  writePageHeader(writer, {
    type: 'DATA_PAGE',
    ...sizes,
    data_page_header: { num_values: 1, encoding: 'PLAIN', ...levels },
  });
  writer.appendBytes(page);
  const metadata = parquetMetadata(columnFile({ type: 'INT32', repetition_type: 'REQUIRED' }, [1]));
  metadata.schema[1].type = type;
  Object.assign(metadata.row_groups[0].columns[0].meta_data!, {
    type,
    codec,
    total_compressed_size: BigInt(writer.offset - 4),
  });
  writeMetadata(writer, metadata);
  return Buffer.concat([writer.getBytes(), Buffer.from('PAR1')]);
}

test('Spark’s moments, Hadoop’s LZ4 and a page’s checksum are understood', async () => {
  const moment = Buffer.alloc(12);
  moment.writeBigInt64LE(3600n * 10n ** 9n);
  moment.writeInt32LE(2_451_545, 8);
  expect(cells(await read(pageFile('INT96', moment, 12, 'UNCOMPRESSED')))).toEqual([
    '2000-01-01T01:00:00',
  ]);
  for (const hex of ['00000004000000054007000000', '4007000000']) {
    expect(cells(await read(pageFile('INT32', Buffer.from(hex, 'hex'), 4, 'LZ4')))).toEqual([7]);
  }
  const seven = Buffer.of(7, 0, 0, 0);
  expect(cells(await read(pageFile('INT32', seven, 4, 'UNCOMPRESSED', crc32(seven) | 0)))).toEqual([
    7,
  ]);
  await expect(read(pageFile('INT32', seven, 4, 'UNCOMPRESSED', 1))).rejects.toThrow(/checksum/);
  await expect(read(pageFile('INT32', seven, 4, 'LZO'))).rejects.toThrow(
    /LZO.*Write a copy with Snappy/,
  );
  await expect(read(pageFile('INT32', seven, 2 ** 30, 'GZIP'))).rejects.toThrow(/limit of 256 MB/);
});

test('a release keeps its source’s types, as the library reads it', async () => {
  const source = await read(duckdbFile('snappy'));
  const file = new Uint8Array(readFileSync(await written(source.table, 'parquet', source))).buffer;
  expect(
    parquetMetadata(file)
      .schema.slice(1)
      .map((each) => each.logical_type?.type ?? each.type),
  ).toEqual([
    ...['INT32', 'INT64', 'DOUBLE', 'DOUBLE', 'DOUBLE', 'STRING', 'STRING', 'BOOLEAN'],
    ...['DATE', 'TIMESTAMP', 'TIME'],
  ]);
  const [, second] = await parquetReadObjects({ file });
  expect(Object.values(second)).toEqual([
    ...[1, -48_999_997n, 0.125, 0.07, -0.001, 'b', 'row 1', false],
    ...[new Date('1969-12-02Z'), new Date('1969-12-31T23:01:00.001Z'), 61_000],
  ]);
});

test('words go in a column beside the numbers, and are put back when it is read', async () => {
  const source = await read(duckdbFile('snappy'));
  const table = tableOf([withCells(numberColumn('dose', []), [7.5, '<5', null])]);
  const path = await written(table, 'parquet', source);
  expect(await parquetReadObjects({ file: new Uint8Array(readFileSync(path)).buffer })).toEqual([
    { dose: 7.5, dose__word: null },
    { dose: null, dose__word: '<5' },
    { dose: null, dose__word: null },
  ]);
  expect(rows(await readSource(path))).toEqual([[7.5], ['<5'], [null]]);
  expect(notice({ ...source, notices: releaseNotices(table, 'parquet') }, 'words-apart')).toMatch(
    /“dose__word”/,
  );
  const columnData = [
    { name: 'a', data: [1] },
    { name: 'a__word', data: ['both'] },
  ];
  expect(names(await read(parquetFile({ columnData })))).toEqual(['a', 'a__word']);
});

test('a table of several row groups comes back whole', async () => {
  const source = await read(duckdbFile('snappy'));
  const table = tableOf([
    numberColumn(
      'n',
      Array.from({ length: 250_001 }, (_, i) => (i % 9 ? i / 2 : null)),
    ),
  ]);
  const back = await readSource(await written(table, 'parquet', source));
  expect(back.table.columns[0]).toHaveProperty('values', table.columns[0].values);
});

test('nested and binary columns are left out, with a warning', async () => {
  const schema: SchemaElement[] = [
    { name: 'root', num_children: 3 },
    { name: 'visits', repetition_type: 'OPTIONAL', num_children: 2 },
    { name: 'day', repetition_type: 'OPTIONAL', type: 'INT32' },
    { name: 'ward', repetition_type: 'OPTIONAL', type: 'INT32' },
    { name: 'photo', repetition_type: 'OPTIONAL', type: 'BYTE_ARRAY' },
    { name: 'age', repetition_type: 'OPTIONAL', type: 'INT32' },
  ];
  const columnData = [
    { name: 'visits', data: [{ day: 1, ward: 2 }] },
    { name: 'photo', data: [Uint8Array.of(255)] },
    { name: 'age', data: [40] },
  ];
  const source = await read(parquetFile({ schema, columnData }));
  expect([names(source), rows(source)]).toEqual([['age'], [[40]]]);
  expect(notice(source, 'column-left-out')).toMatch(/“visits” holds lists.*“photo” holds bytes/);
});
