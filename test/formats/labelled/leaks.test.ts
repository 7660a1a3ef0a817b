import { readFileSync } from 'node:fs';
import { parquetMetadata, parquetReadObjects } from 'hyparquet';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { describe, expect, test } from 'vitest';
import { readSource } from '../../../core/formats/read-source.ts';
import type { DatasetFormat, Source } from '../../../core/formats/source.ts';
import { tableOf } from '../../../core/table/build.ts';
import type { Table } from '../../../core/table/table.ts';
import { takeRows } from '../../../core/table/take.ts';
import { read } from '../fixtures.ts';
import { dtaFile } from './dta-file.ts';
import { written } from './fixtures.ts';
import { savFile } from './sav-file.ts';

/** All but the last row and the last column. The labels of both stay in the table. */
const releaseOf = ({ table }: Source): Table =>
  takeRows(tableOf(table.columns.slice(0, -1)), Int32Array.of(0, 1));

const FILES = {
  sav: savFile(
    [
      {
        name: 'doctor',
        cells: [1, 1, 2],
        labels: [
          [1, 'Visible'],
          [2, 'ZQX held'],
          [3, 'ZQX unheld'],
        ],
      },
      {
        name: 'pay',
        cells: [10.5, 99, 7_654_321],
        labels: [[7_654_321, 'ZQX word']],
        missing: [99, 7_654_321, 98],
      },
      { name: 'loss', cells: [10.5, 11, 7_654_321], range: [7_654_321, Number.MAX_VALUE] },
      {
        name: 'code',
        width: 8,
        cells: ['a', 'a', 'ZQX code'],
        labels: [['ZQX code', 'Gone']],
        missing: ['ZQX miss'],
      },
      {
        name: 'surname',
        width: 23,
        cells: ['Li', 'Wu', 'ZQX Featherstonehaugh X'],
        missing: ['ZQX long'],
      },
      { name: 'ZQX_dropped', label: 'ZQX label', cells: [1, 1, 1], labels: [[1, 'ZQX dropped']] },
    ],
    { note: 'ZQX note', weight: 'ZQX_dropped' },
  ),
  dta: dtaFile(
    [
      { name: 'doctor', type: 'byte', format: '%23.0g', cells: [1, 1, 2], labelSet: 'doctors' },
      { name: 'pay', type: 'double', cells: [10.5, '.a', '.b'], labelSet: 'ZQX_dropped' },
      { name: 'asked', type: 'byte', cells: [1, 1, 1], labelSet: 'ZQX_shared' },
      { name: 'surname', type: 23, format: '%23s', cells: ['Li', 'Wu', 'ZQX Featherstonehaugh X'] },
      { name: 'essay', type: 'strL', cells: ['a', 'b', 'ZQX essay'] },
      {
        name: 'ZQX_dropped',
        type: 'byte',
        label: 'ZQX label',
        cells: [2, 2, 2],
        labelSet: 'ZQX_shared',
      },
    ],
    {
      label: 'ZQX file',
      characteristics: [
        ['_dta', 'note1', 'ZQX note'],
        ['pay', 'ZQX_key', 'ZQX characteristic'],
      ],
      labelSets: {
        doctors: [
          [1, 'Visible'],
          [2, 'ZQX Featherstonehaugh X'],
          [3, 'ZQX unheld'],
        ],
        ZQX_dropped: [
          ['.a', 'Refused'],
          ['.b', 'ZQX word'],
        ],
        ZQX_shared: [
          [1, 'Yes'],
          [2, 'ZQX dropped'],
        ],
        ZQX_unused: [[1, 'ZQX unused']],
      },
    },
  ),
  parquet: Buffer.from(
    parquetWriteBuffer({
      columnData: [
        { name: 'doctor', data: ['Visible', 'Visible', 'ZQX held'], encoding: 'RLE_DICTIONARY' },
        { name: 'ZQX_dropped', data: [1, 2, 3] },
      ],
      kvMetadata: [{ key: 'ZQX key', value: 'ZQX value' }],
      createdBy: 'ZQX writer',
    }),
  ),
};

/** A Parquet file's pages are compressed, so its cells are searched as another program reads them. */
async function contentOf(path: string, format: DatasetFormat) {
  const bytes = readFileSync(path);
  if (format !== 'parquet') return bytes;
  const file = new Uint8Array(bytes).buffer;
  expect(parquetMetadata(file).key_value_metadata).toBeUndefined();
  return Buffer.concat([bytes, Buffer.from(JSON.stringify(await parquetReadObjects({ file })))]);
}

describe.each(['sav', 'dta', 'parquet'] as const)('from %s', (from) => {
  test.each(['sav', 'dta', 'parquet'] as const)('no marker reaches a %s', async (format) => {
    const source = await read(FILES[from]);
    const content = await contentOf(await written(releaseOf(source), format, source), format);
    const has = (marker: string | Buffer) => content.includes(marker);
    const withheld = Buffer.from(Float64Array.of(7_654_321).buffer);
    expect(['Visible', 'ZQX', '17 Mar', '13:14', withheld].map(has)).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});

async function declaredIn(format: 'sav' | 'dta') {
  const source = await read(FILES[format]);
  const { table } = await readSource(await written(releaseOf(source), format, source));
  return Object.fromEntries(table.columns.map(({ name, declared }) => [name, declared!]));
}

test('SPSS keeps customary missing values, and no width of a withheld string', async () => {
  const { pay, loss, surname } = await declaredIn('sav');
  expect([pay.missing, loss.missing]).toEqual([{ values: [99, 98] }, undefined]);
  expect(surname).toMatchObject({
    string: { width: 2 },
    spss: { print: { width: 2 }, display: { width: 8 } },
  });
});

test('Stata keeps the name of a label set that is the column’s own, and no withheld length', async () => {
  const { doctor, pay, asked, surname } = await declaredIn('dta');
  expect([doctor, pay, asked].map(({ stata }) => stata?.labelSet?.name)).toEqual([
    'doctors',
    'pay',
    'asked',
  ]);
  expect([doctor.stata?.format, surname.stata?.format, surname.string?.width]).toEqual([
    '%8.0g',
    '%9s',
    2,
  ]);
});
