import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { ReleaseFormat, Source } from '../../core/formats/source.ts';
import { writeRelease } from '../../core/formats/write-release.ts';
import { decimalGrid } from '../../core/table/grid.ts';
import { layoutAt } from '../../core/table/layout.ts';
import { dateStepOf } from '../../core/table/precision.ts';
import { allRows, takeRows } from '../../core/table/take.ts';
import { lines, newPath, read, sheetOf, workbookOf } from './fixtures.ts';
import { dtaFile } from './labelled/dta-file.ts';
import { savFile } from './labelled/sav-file.ts';

const FORMATS: readonly ReleaseFormat[] = [
  'csv',
  'tsv',
  'xlsx',
  'ods',
  'sav',
  'dta',
  'xpt',
  'parquet',
];
const ROWS = 60;
const column = <T>(cellOf: (i: number) => T) => Array.from({ length: ROWS }, (_, i) => cellOf(i));
const two = (value: number) => String(value).padStart(2, '0');

/** The bytes of a release that withholds the first row, and holds the others as they are. */
async function withoutFirstRow(source: Source, format: ReleaseFormat) {
  const table = takeRows(source.table, allRows(ROWS).subarray(1));
  const columns = table.columns.map((each) =>
    each.type === 'text'
      ? each
      : layoutAt(each, { ...decimalGrid(0), step: dateStepOf(each.values) }),
  );
  const path = newPath(format);
  await writeRelease(path, { ...table, columns }, { info: source, sourcePath: source.path });
  return readFileSync(path, 'latin1');
}

async function expectSameReleases(usual: string | Uint8Array, odd: string | Uint8Array) {
  const [without, within] = [await read(usual), await read(odd)];
  for (const format of FORMATS) {
    const releases = [
      await withoutFirstRow(within, format),
      await withoutFirstRow(without, format),
    ];
    expect(releases[0] === releases[1], format).toBe(true);
  }
}

describe.each([';', '\t'])('between %j, the release is spelled alike with and without', (gap) => {
  const fileOf = (cells: readonly string[], other: (i: number) => string) =>
    lines(`x${gap}y`, ...cells.map((cell, i) => cell + gap + other(i)));

  test.each<[string, string, (i: number) => string]>([
    ['one more decimal', '81.27', (i) => (70 + i / 10).toFixed(1)],
    ['one decimal fewer', '81', (i) => (70 + i / 10).toFixed(1)],
    ['the only padded cell', '81.00', (i) => String(70 + i / 4)],
    ['the only value over 1,000', '$1,250.00', (i) => `$${(i + 0.5).toFixed(2)}`],
    ['the only grouped thousand', '12 500', (i) => String(1000 + i)],
    ['the only debt', '(12)', (i) => String(i)],
    ['the only brackets', '(12)', (i) => String(i - 30)],
    ['the only currency', '€5', (i) => String(i)],
    ['the only percentage', '5%', (i) => String(i)],
    ['the only decimal comma', '2,5', (i) => String(i)],
    ['the only decimal point', '2.5', (i) => String(i)],
    ['the only time of day', '2022-03-15 14:35', (i) => `2022-03-${two(1 + (i % 28))}`],
    ['the only time among two days', '2022-03-15 14:35', (i) => `2022-03-2${i % 2}`],
    ['the only seconds', '2022-03-15 14:35:07', (i) => `2022-03-15 09:${two(i)}`],
    ['the only unpadded date', '5/3/2022', (i) => `${two(1 + (i % 28))}/03/2022`],
    ['the only accent', 'Åsa', (i) => `w${i % 3}`],
    ['the only quoted cell', `"a${gap}b"`, (i) => `w${i % 3}`],
    ['the only word among truths', 'maybe', (i) => (i % 2 ? 'TRUE' : 'FALSE')],
    ['the only number of a column', '$5.00', () => ''],
    ['the only date of a column', '2022-03-15', () => ''],
  ])('%s', async (_, odd, cellOf) => {
    const cells = column(cellOf);
    for (const other of [String, (i: number) => `${i}.5`]) {
      await expectSameReleases(fileOf(cells, other), fileOf([odd, ...cells.slice(1)], other));
    }
  });
});

test('a workbook’s one number among typed codes does not make them numbers', async () => {
  const bookOf = (first: unknown) =>
    workbookOf({
      S: sheetOf([['x'], [first], ...column((i) => [['1', 'a', 'b'][i % 3]]).slice(1)]),
    });
  await expectSameReleases(bookOf('1'), bookOf(1));
});

test('SPSS: the longest string, and the only unlabelled code', async () => {
  const fileOf = (name: string, code: number) =>
    savFile([
      { name: 'name', width: name.length, cells: column((i) => (i ? 'Li' : name)) },
      {
        name: 'code',
        cells: column((i) => (i ? 1 + (i % 2) : code)),
        labels: [
          [1, 'a'],
          [2, 'b'],
        ],
      },
    ]);
  await expectSameReleases(fileOf('Wu', 1), fileOf('Featherstonehaugh', 500));
  const [usual, odd] = [await read(fileOf('Wu', 1)), await read(fileOf('Wu', 500))];
  expect(odd.table.columns[1].declared?.highestCode).toBe(
    usual.table.columns[1].declared?.highestCode,
  );
});

test('Stata: the types and formats that one value widened', async () => {
  const numbers = (first: number) => column((i) => (i ? i : first));
  const names = (first: string) => column((i) => (i ? 'Li' : first));
  await expectSameReleases(
    dtaFile([
      { name: 'pay', type: 'byte', format: '%8.0g', cells: numbers(1) },
      { name: 'dose', type: 'byte', format: '%8.0g', cells: numbers(1) },
      { name: 'name', type: 2, format: '%9s', cells: names('Wu') },
      { name: 'essay', type: 2, format: '%9s', cells: names('Wu') },
    ]),
    dtaFile([
      { name: 'pay', type: 'long', format: '%12.0g', cells: numbers(5_000_000) },
      { name: 'dose', type: 'float', format: '%9.0g', cells: numbers(1.5) },
      { name: 'name', type: 17, format: '%17s', cells: names('Featherstonehaugh') },
      { name: 'essay', type: 'strL', format: '%9s', cells: names('a'.repeat(3000)) },
    ]),
  );
});
