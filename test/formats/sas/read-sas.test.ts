import { expect, test } from 'vitest';
import { InputError } from '../../../core/base/errors.ts';
import { unpackRoss, unpackRunLengths } from '../../../core/formats/sas/unpack-row.ts';
import { cells, names, notice, read, rows } from '../fixtures.ts';
import { bdatFile, LAYOUTS, ROWS, VARIABLES, xptFile } from './sas-files.ts';

const FILES: [string, Buffer][] = [
  ['a transport file of version 5', xptFile(VARIABLES)],
  ['a transport file of version 8', xptFile(VARIABLES, { version: 8, rowCount: 5 })],
  ...LAYOUTS.map((layout): [string, Buffer] => [
    `a data set ${JSON.stringify(layout)}`,
    bdatFile(VARIABLES, layout),
  ]),
];
const ONE = [{ name: 'x', cells: [0.5] }];
const many = (length: number) => Array.from({ length }, (_, i) => ({ name: `v${i}`, cells: [1] }));

test.each(FILES)('%s gives its cells, labels and formats', async (_, bytes) => {
  const source = await read(bytes);
  const [weight, score] = source.table.columns;
  expect(names(source)).toEqual(VARIABLES.map(({ name }) => name));
  expect(rows(source)).toEqual(ROWS);
  expect(weight.description).toBe('Weight in kg');
  expect(weight.declared.sas).toEqual({ name: '', width: 8, decimals: 2 });
  expect(score.declared.missing.values).toEqual(['.a', '.z', '._']);
  expect(source.notices.map(({ code, column }) => [code, column])).toEqual([
    ['catalog-labels', 'sex'],
  ]);
});

test('a row that starts like a list of a compressed data set is a row', async () => {
  // Their lowest bytes spell the signatures of the names, the texts and the attributes.
  for (const value of [3 - 2 ** -51, 3 - 3 * 2 ** -51, 3 - 4 * 2 ** -51]) {
    const row = [value, 1, 2];
    const variables = row.map((cell, i) => ({ name: `v${i}`, cells: [cell] }));
    expect(rows(await read(bdatFile(variables, { word: 8, compression: 'char' })))).toEqual([row]);
  }
});

test('version 8 has long names and labels', async () => {
  const [name, label] = ['a_name_of_more_than_8_characters', 'Größe '.repeat(20).trim()];
  const { table } = await read(xptFile([{ name, label, cells: [1] }], { version: 8 }));
  expect(table.columns[0]).toMatchObject({ name, description: label });
});

test('the spaces that fill the last card are no rows, unless the header counts them', async () => {
  const short = [{ name: 's', isString: true, size: 2, cells: ['a', '', 'b', ''] }];
  expect(cells(await read(xptFile(short)))).toEqual(['a', null, 'b']);
  expect(cells(await read(xptFile(short, { version: 8, rowCount: 4 })))).toHaveLength(4);
});

test('a data set is read in its encoding, and a transport file in a guessed one', async () => {
  const said = (text: string) => [{ name: 's', isString: true, size: 30, cells: [text] }];
  const russian = await read(bdatFile(said('Москва'), { encoding: ['windows-1251', 61] }));
  expect([cells(russian), russian.notices]).toEqual([['Москва'], []]);
  const german = await read(xptFile(said('Größe und Übergewicht'), { encoding: 'windows-1252' }));
  expect(cells(german)).toEqual(['Größe und Übergewicht']);
  expect(notice(german, 'encoding')).toMatch(/names no known encoding/);
});

test.each([
  ['TIME', 90_000, 90_000],
  ['TOD', 90_000, '1960-01-02T01:00:00'],
  ['DTDATE', 86_400, '1960-01-02T00:00:00'],
  ['date9.', 1, '1960-01-02'],
  ['DATE', 1e7, 1e7],
  ['DATEFMT', 1, 1],
])('under the format %s, %d is %s', async (format, value, cell) => {
  expect(cells(await read(xptFile([{ name: 'x', format: [format], cells: [value] }])))).toEqual([
    cell,
  ]);
});

test.each([
  [unpackRunLengths, `20${'61'.repeat(96)}`, 'a'.repeat(96)],
  [unpackRunLengths, `1001${'61'.repeat(4161)}`, 'a'.repeat(4161)],
  [unpackRunLengths, '4102615000', 'a'.repeat(276) + '@'.repeat(17)],
  [unpackRoss, '10006162635000', 'abcabcab'],
])('%o unpacks the commands that are rare', (unpack, packed, text) => {
  const row = Buffer.alloc(text.length);
  unpack(Buffer.from(packed, 'hex'), row);
  expect(row.toString()).toBe(text);
  for (const length of [text.length - 1, text.length + 1]) {
    expect(() => unpack(Buffer.from(packed, 'hex'), Buffer.alloc(length))).toThrow(/damaged/);
  }
});

test.each<[string, () => Buffer | string, RegExp]>([
  ['a catalog', () => bdatFile(ONE).fill(0x63, 15, 16), /SAS catalog.*Open the \.sas7bdat/],
  ['a CPORT file', () => '**COMPRESSED** '.repeat(6), /PROC CIMPORT/],
  [
    'a library of two data sets',
    () => Buffer.concat([xptFile(ONE), xptFile(ONE).subarray(240)]),
    /several data sets/,
  ],
  ['an xpt with no rows', () => xptFile([{ name: 'x', cells: [] }]), /no rows/],
  ['a data set with no rows', () => bdatFile([{ name: 'x', cells: [] }]), /no rows/],
  ['an xpt of 2,001 columns', () => xptFile(many(2001)), /2,000 columns/],
  ['a data set of 2,001', () => bdatFile(many(2001), { pageBytes: 2 ** 18 }), /2,000 columns/],
  ['deleted rows', () => bdatFile(ONE, { pageFlags: 0x80 }), /deleted.*DATA step/],
  [
    'a data set that claims 2 billion rows',
    () => bdatFile(ONE, { rowCount: 2e9 }),
    /counts 2,000,000,000 rows, but it holds fewer/,
  ],
  ['one row more', () => bdatFile(VARIABLES, { rowCount: 6 }), /6 rows, but it holds fewer/],
  [
    'one row fewer',
    () => bdatFile(VARIABLES, { rowCount: 4, compression: 'char' }),
    /4 rows, but it holds more/,
  ],
  [
    'rows that unpack past the limit',
    () => {
      const wide = { name: 's', isString: true, size: 32_000, cells: ['a'] };
      return bdatFile([wide], { rowCount: 70_000, pageBytes: 2 ** 20 });
    },
    /limit of 2 GB/,
  ],
  [
    'an xpt that claims too few rows',
    () => xptFile(VARIABLES, { version: 8, rowCount: 4 }),
    /4 rows, but it holds more/,
  ],
])('%s is refused with its cause', async (_, content, cause) => {
  const error = await read(content()).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(cause);
});

test('an xpt that is cut at the end of a card, inside a row, is refused', async () => {
  await expect(read(xptFile(VARIABLES).subarray(0, -160))).rejects.toThrow(/ends inside a row/);
});
