import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readRelease } from '../../../core/formats/read-release.ts';
import { readSource } from '../../../core/formats/read-source.ts';
import { getIbmFloat, setIbmFloat } from '../../../core/formats/sas/ibm-float.ts';
import { releaseNotices } from '../../../core/formats/write-release.ts';
import { numberColumn, tableOf, textColumn } from '../../../core/table/build.ts';
import { cells, lines, names, read, rows } from '../fixtures.ts';
import { differenceAfterWriting, withCells, written } from '../labelled/fixtures.ts';
import { SAV } from '../labelled/samples.ts';
import { savFile } from '../labelled/sav-file.ts';
import { bdatFile, ROWS, VARIABLES } from './sas-files.ts';

const sas = await read(bdatFile(VARIABLES));
const asXpt = async (table, source = sas) => readSource(await written(table, 'xpt', source));
const told = (table) => releaseNotices(table, 'xpt').map(({ message }) => message);
const view = new DataView(new ArrayBuffer(8));

test.each([
  [1, '4110000000000000'],
  [-118.625, 'c276a00000000000'],
  [0.1, '401999999999999a'],
  [0, '0000000000000000'],
  [1 / 16, '4010000000000000'],
])('%d is the IBM float %s', (value, hex) => {
  setIbmFloat(view, 0, value);
  expect(Buffer.from(view.buffer).toString('hex')).toBe(hex);
});

test('an IBM float holds every double of its range exactly', () => {
  const property = fc.property(fc.double({ min: 6e-79, max: 7e75, noNaN: true }), (value) => {
    setIbmFloat(view, 0, -value);
    return getIbmFloat(view, 0) === -value;
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test('a SAS source keeps its cells, labels, formats and special missing values', async () => {
  const again = await asXpt(sas.table);
  const described = ({ table }) =>
    table.columns.map(({ name, description, declared }) => [name, description, declared.sas]);
  expect(rows(again)).toEqual(ROWS);
  expect(described(again)).toEqual(described(sas));
});

test.each(['sav', 'dta', 'xpt', 'parquet', 'csv'] as const)('it verifies as %s', async (format) => {
  expect(await differenceAfterWriting(sas.table, format, sas)).toBeNull();
});

test.each(['sav', 'dta'] as const)(
  'its special missing values are missing as %s',
  async (format) => {
    const score = (await readSource(await written(sas.table, format, sas))).table.columns[1];
    const missing = score.declared.codes.filter(({ isMissing }) => isMissing);
    expect(missing.map(({ label }) => label).sort()).toEqual(['._', '.a', '.z']);
  },
);

const x = numberColumn('x', [1]);
test.each([
  [5, { ...x, name: 'eight_ch', description: 'a'.repeat(40) }],
  [5, textColumn('x', ['a'.repeat(200)])],
  [8, { ...x, name: 'nine_char' }],
  [8, { ...x, description: 'ä'.repeat(21) }],
  [8, textColumn('x', ['a'.repeat(201)])],
  [8, { ...x, declared: { sas: { name: 'AGEGROUPS', width: 12, decimals: 0 } } }],
])('version %i is written where it is the first that fits, case %#', async (version, column) => {
  const table = tableOf([column]);
  const again = await asXpt(table);
  expect(readFileSync(again.path, 'latin1').slice(20, 25)).toBe(version === 5 ? 'LIBRA' : 'LIBV8');
  expect(again.table.columns[0]).toMatchObject(column);
  expect(told(table).join()).toMatch(version === 5 ? /^$/ : /version 8/);
});

test('words become special missing values, and the steward is told which', async () => {
  const table = tableOf([withCells(sas.table.columns[1], [1, '<5', '.a', 'Refused'])]);
  expect(cells(await asXpt(table))).toEqual([1, '.b', '.a', '.c']);
  expect(told(table).join()).toMatch(/\.B for “<5” and \.C for “Refused”/);
});

test('more words than SAS has missing values make a column of text', async () => {
  const words = Array.from({ length: 28 }, (_, i) => `word ${i}`);
  expect(cells(await asXpt(tableOf([withCells(x, [1, ...words])])))).toEqual(['1', ...words]);
});

test('codes stay numbers until one has a label, which the file then holds as text', async () => {
  const coded = (labels) => tableOf([{ ...textColumn('x', labels), cells: 'number' }]);
  expect(cells(await asXpt(coded(['1', '2'])))).toEqual([1, 2]);
  expect(cells(await asXpt(coded(['1', 'Other'])))).toEqual(['1', 'Other']);
  expect(told(coded(['1', 'Other'])).join()).toMatch(/written as text/);
});

test('an SPSS source verifies', async () => {
  const source = await read(savFile(SAV));
  expect(await differenceAfterWriting(source.table, 'xpt', source)).toBeNull();
});

test('names are made legal, and traced back', async () => {
  const source = await read(lines('Größe (cm),2nd,_n_,age,AGE,이름', '1,2,3,4,5,6'));
  const path = await written(source.table, 'xpt', source);
  expect(names(await readSource(path)).join()).toMatch(/^Gr_e_cm,v2nd,_n__,age,AGE_\w{6},v$/);
  expect(names(await readRelease(path, source))).toEqual(names(source));
});

test('numbers out of range are blank or 0, and blank last rows are kept', async () => {
  const table = tableOf([numberColumn('x', [1e80, 1e-90, 2])]);
  expect(cells(await asXpt(table))).toEqual([null, 0, 2]);
  expect(told(table).join()).toMatch(/1 value too large/);
  expect(cells(await asXpt(tableOf([textColumn('s', ['a', null, null])])))).toHaveLength(3);
});

test('the width of a withheld string does not show', async () => {
  const release = async (size: number) => {
    const variable = { name: 's', isString: true, size, format: ['$', size], cells: ['ab'] };
    const source = await read(bdatFile([variable]));
    return readFileSync(await written(source.table, 'xpt', source));
  };
  expect(await release(57)).toEqual(await release(2));
});
