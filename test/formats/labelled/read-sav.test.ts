import { describe, expect, test } from 'vitest';
import { answered, names, notice, read } from '../fixtures.ts';
import { spelled } from './fixtures.ts';
import { ENCODINGS, SAV, SAV_CELLS, savSaying } from './samples.ts';
import { savFile } from './sav-file.ts';

describe.each(['none', 'bytecode', 'zlib'] as const)('with compression: %s', (compression) => {
  test.each([
    ['little-endian', {}],
    ['big-endian', { isBigEndian: true }],
    ['of an open count', { caseCount: -1 }],
    ['in blocks that split its rows', { blockSize: 37 }],
    ['with notes', { note: 'Wave 3' }],
  ])('a file %s is read, whatever its name', async (_, options) => {
    const source = await read(savFile(SAV, { compression, ...options }));
    expect(source).toMatchObject({ format: 'sav', notices: [], headerRow: null });
    expect(names(source)).toEqual(SAV.map(({ name }) => name));
    expect(spelled(source.table)).toEqual(SAV_CELLS);
    expect([...source.rowNumbers]).toEqual([1, 2, 3, 4, 5]);
  });

  test('rows that span many chunks are read to the last', async () => {
    const cells = Array.from({ length: 40_000 }, (_, i) => (i % 3 ? i / 4 : i % 90));
    const variables = [
      { name: 'x', cells },
      { name: 's', width: 9, cells: cells.map(String) },
    ];
    const { table } = await read(savFile(variables, { compression, caseCount: -1 }));
    expect(spelled(table)).toEqual([cells.map(String), cells.map(String)]);
  });

  test('rows past the header’s count are left out with a warning', async () => {
    const source = await read(savFile(SAV, { compression, caseCount: 3 }));
    expect(spelled(source.table)).toEqual(SAV_CELLS.map((cells) => cells.slice(0, 3)));
    expect(notice(source, 'surplus-data')).toMatch(/after the 3 rows/);
  });
});

test('what the file declares reaches the table as plain data', async () => {
  const { table } = await read(savFile(SAV, { weight: 'w' }));
  const [sex, income, born] = table.columns;
  expect(sex).toMatchObject({
    type: 'text',
    description: 'Sex',
    labels: ['Woman', 'Man', '3', '9'],
  });
  expect(income).toMatchObject({ type: 'number', words: { labels: ['Refused', '-8'] } });
  expect(income).toHaveProperty('values', Float64Array.of(1200.5, NaN, 30000, NaN, 0));
  expect(born).toMatchObject({ type: 'date', format: { kind: 'date' }, words: { labels: ['99'] } });
  expect(table.columns.flatMap(({ name, declared }) => (declared?.isWeight ? name : []))).toEqual([
    'w',
  ]);
  const declared = table.columns.map((column) => column.declared);
  expect(JSON.parse(JSON.stringify(declared))).toEqual(declared);
});

test.each(ENCODINGS)('%s is read by its name or its code page', async (encoding, page, words) => {
  for (const declares of [encoding, page]) {
    const source = await read(savFile(savSaying(words), { encoding, declares }));
    expect([source.table.columns[0].description, ...spelled(source.table).flat()]).toEqual([
      words,
      words,
      words,
    ]);
    expect(source.notices).toEqual([]);
  }
});

test.each([2, 'UTF-8', 'martian'])(
  'a file that wrongly declares %s is guessed at, with a warning',
  async (declares) => {
    const source = await read(savFile(savSaying('Место работы'), { encoding: 'cp1251', declares }));
    expect(spelled(source.table)[1]).toEqual(['Место работы']);
    expect(notice(source, 'encoding')).toMatch(/read as windows-1251/);
    const again = await answered(source, 'encoding', 'windows-1252');
    expect(spelled(again.table)[1]).toEqual(['Ìåñòî ðàáîòû']);
    await expect(answered(source, 'encoding', 'utf-16le')).rejects.toThrow(
      /cannot be read as “utf-16le”/,
    );
  },
);

test('half a character at a string’s width is dropped, and other stray bytes are told of', async () => {
  const cells = ['ééé', 'ééx'];
  const cut = await read(savFile([{ name: 's', width: 5, cells }]));
  expect([spelled(cut.table), cut.notices]).toEqual([[['éé', 'ééx']], []]);
  const stray = await read(
    savFile([{ name: 's', width: 8, cells: [...cells, Buffer.of(97, 255, 98)] }]),
  );
  expect(notice(stray, 'encoding')).toMatch(/“a\ufffdb”/);
});

test('durations and impossible dates stay numbers, and an infinity is blank', async () => {
  const source = await read(
    savFile([
      { name: 'stay', cells: [60, 200_000], format: [25, 11, 0] },
      { name: 'never', cells: [1e15, 1e10], format: [20, 11, 0] },
      { name: 'ratio', cells: [Infinity, 2] },
    ]),
  );
  expect(spelled(source.table)).toEqual([
    ['60', '200000'],
    ['1000000000000000', '10000000000'],
    [null, '2'],
  ]);
  expect(source.notices.map(({ code }) => code)).toEqual([
    'durations',
    'not-dates',
    'infinite-values',
  ]);
});
