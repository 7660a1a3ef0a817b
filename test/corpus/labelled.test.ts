import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { withCodes } from '../../core/formats/labelled/with-codes.ts';
import { readSource } from '../../core/formats/read-source.ts';
import type { Source } from '../../core/formats/source.ts';
import { releaseNotices } from '../../core/formats/write-release.ts';
import { cellAt, wordAt } from '../../core/table/cells.ts';
import type { Column, Table } from '../../core/table/table.ts';
import { fileOf, newPath } from '../formats/fixtures.ts';
import { dtaFile } from '../formats/labelled/dta-file.ts';
import { differenceAfterWriting, written } from '../formats/labelled/fixtures.ts';
import { DTA, DTA_LABELS, ENCODINGS, SAV, savSaying } from '../formats/labelled/samples.ts';
import { savFile } from '../formats/labelled/sav-file.ts';
import {
  codesIn,
  readWithHaven,
  run,
  runScript,
  shownIn,
  type HavenColumn,
} from './haven/haven.ts';

const DATA = '../shared/data';
const PUBLIC = readdirSync(`${DATA}/labelled`);
const MADE = [
  ...['plain.sav', 'bytecode.sav', 'zlib.zsav', 'blocks.zsav'],
  ...[8, 10, 12, 13, 14, 15].map((version) => `version${version}.dta`),
];
const folder = newPath('made');
const pathOf = (file: string) => join(MADE.includes(file) ? folder : `${DATA}/labelled`, file);

beforeAll(() => {
  mkdirSync(folder);
  runScript('write.R', folder);
});

/** With dates in milliseconds. */
function cellsOf({ rowCount }: Table, column: Column) {
  return Array.from({ length: rowCount }, (_, row) => {
    const isDate = column.type === 'date' && !Number.isNaN(column.values[row]);
    return isDate ? column.values[row] : cellAt(column, row);
  });
}

const shownOf = (table: Table) =>
  table.columns.map((column) => cellsOf(table, column).map((cell) => cell?.toString() ?? null));

function isMissingIn({ missing, range, kind }: HavenColumn, code: unknown) {
  if (typeof code === 'string') return kind === 'character' ? missing.includes(code) : true;
  return (
    typeof code === 'number' && (missing.includes(code) || (code >= range[0] && code <= range[1]))
  );
}

const missingIn = (column: HavenColumn) => column.cells.map((code) => isMissingIn(column, code));

function missingOf({ rowCount }: Table, column: Column) {
  const missing = column.declared?.codes?.flatMap(({ isMissing, label }) =>
    isMissing ? label : [],
  );
  return Array.from({ length: rowCount }, (_, row) => {
    const label = column.type === 'text' ? cellAt(column, row) : wordAt(column, row);
    return missing?.includes(label as string) ?? false;
  });
}

/** The rows, as many as there are, that readstat prints. */
const readstatRows = (path: string) =>
  Papa.parse<string[]>(run('readstat', path, '-').replace(/\n$/, ''), {
    delimiter: ',',
    newline: '\n',
  }).data;

function expectReadstatAgrees(path: string, columns: HavenColumn[]) {
  const [names, ...rows] = readstatRows(path);
  expect(names).toEqual(columns.map(({ name }) => name));
  expect(rows.length).toBe(columns[0].cells.length);
  columns.forEach((column, c) => {
    if (column.kind !== 'double' && column.kind !== 'character') return;
    const differing = column.cells.filter((cell, row) => {
      if (isMissingIn(column, cell)) return false;
      const text = rows[row][c];
      // It prints six decimals.
      return typeof cell === 'number'
        ? !(Math.abs(parseFloat(text) - cell) < 1e-6)
        : text !== (cell ?? '');
    });
    expect(differing, column.name).toEqual([]);
  });
}

describe.each([...PUBLIC, ...MADE])('%s', (file) => {
  const own = file.endsWith('.dta') ? 'dta' : 'sav';
  const other = own === 'dta' ? 'sav' : 'dta';
  let source: Source;
  let paths: string[];
  let [original, again, converted]: HavenColumn[][] = [];

  beforeAll(async () => {
    source = await readSource(pathOf(file));
    paths = [await written(source.table, own, source), await written(source.table, other, source)];
    [original, again, converted] = readWithHaven([source.path, ...paths]);
  });

  test('reads as haven reads it, cell for cell and label for label', () => {
    const { table, notices } = source;
    expect(notices.filter(({ level }) => level === 'warning')).toEqual([]);
    expect(table.columns.map(({ name, description = '' }) => [name, description])).toEqual(
      original.map(({ name, label }) => [name, label]),
    );
    expect(shownOf(table)).toEqual(original.map(shownIn));
    const coded = withCodes(table);
    expect(coded.columns.map((column) => cellsOf(coded, column))).toEqual(original.map(codesIn));
    expect(table.columns.map((column) => missingOf(table, column))).toEqual(
      original.map(missingIn),
    );
  });

  test('comes back the same, but for widths and the labels that no row holds', () => {
    const held = original.map((column) => ({
      ...column,
      labels: column.labels.filter(([code]) => column.cells.includes(code)),
    }));
    const sorted = (column: HavenColumn) => ({
      ...column,
      labels: [...column.labels].sort(),
      format: column.format.replace(/\d+(?=s$|\.0g$)|(?<=^A)\d+$/, ''),
    });
    expect(again.map(sorted)).toEqual(held.map(sorted));
    expect(releaseNotices(source.table, own)).toEqual([]);
  });

  test(`shows the same as ${other}, and what was missing is missing`, () => {
    expect(converted.map(shownIn)).toEqual(original.map(shownIn));
    expect(converted.map(missingIn)).toEqual(original.map(missingIn));
  });

  test('is read by readstat in both formats', () => {
    expectReadstatAgrees(paths[0], again);
    expectReadstatAgrees(paths[1], converted);
  });

  test.each(['sav', 'dta', 'parquet'] as const)('verifies as %s', async (format) => {
    expect(await differenceAfterWriting(source.table, format, source)).toBeNull();
  });
});

test.each([
  ['electric.sav', 240, 13, 4],
  ['pisa.zsav', 500, 133, 110],
  ['providers.dta', 3878, 155, 86],
])('%s has %i rows, %i columns and %i categories', async (file, rows, columns, categories) => {
  const { table } = await readSource(pathOf(file));
  const labelled = table.columns.filter((c) => c.type === 'text' && c.declared?.codes?.length);
  expect([table.rowCount, table.columns.length, labelled.length]).toEqual([
    rows,
    columns,
    categories,
  ]);
});

describe.each(['sav', 'dta'] as const)('haven and readstat read a %s', (format) => {
  test.each([
    'tables/penguins_raw.csv',
    'tables/heart_semicolon.csv',
    'tables/nhanes_core.csv',
    'sheets/deaths.xlsx',
    'sheets/openxlsx2_example.xlsx',
  ])('from %s', async (file) => {
    const source = await readSource(`${DATA}/${file}`);
    const path = await written(source.table, format, source);
    const [columns] = readWithHaven([path]);
    expect(columns.map(shownIn)).toEqual(shownOf(source.table));
    expect(columns.map(({ name, label }) => label || name)).toEqual(
      source.table.columns.map(({ name }) => name),
    );
    expectReadstatAgrees(path, columns);
  });
});

test.each(['sav', 'zsav', 'dta'])(
  'a %s that readstat wrote reads as haven reads it',
  async (ending) => {
    const path = newPath(ending);
    run('readstat', pathOf('pisa.zsav'), path);
    expect(shownOf((await readSource(path)).table)).toEqual(readWithHaven([path])[0].map(shownIn));
  },
);

// haven writes only UTF-8, and only little-endian, so the unit tests' own files stand in.
test('other encodings, byte orders and releases read as haven reads them', async () => {
  // It also takes a date with a declared missing value for a plain number.
  const variables = SAV.filter(({ name }) => name !== 'born');
  const savs = [
    // haven knows neither Korea's code page nor China's by its number.
    ...ENCODINGS.filter(([, page]) => page !== 949 && page !== 936).map(
      ([encoding, declares, words]) => savFile(savSaying(words), { encoding, declares }),
    ),
    ...(['none', 'bytecode', 'zlib'] as const).map((compression) =>
      savFile(variables, { compression, isBigEndian: true }),
    ),
  ];
  const dtas = [113, 114, 115, 117, 118, 119].map((release) =>
    dtaFile(DTA.slice(0, release === 117 || release === 118 ? undefined : -1), {
      release,
      isBigEndian: true,
      labelSets: DTA_LABELS,
    }),
  );
  const paths = [
    ...savs.map((bytes) => fileOf(bytes, 'sav')),
    ...dtas.map((bytes) => fileOf(bytes, 'dta')),
  ];
  for (const [i, columns] of readWithHaven(paths).entries()) {
    expect(shownOf((await readSource(paths[i])).table), `file ${i}`).toEqual(columns.map(shownIn));
  }
});

test('a por that readstat wrote is refused with what to save it as', async () => {
  const path = newPath('por');
  run('readstat', pathOf('electric.sav'), path);
  await expect(readSource(path)).rejects.toThrow(/portable file.*save it as \.sav/);
});
