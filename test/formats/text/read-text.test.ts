import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { cellText } from '../../../core/formats/grid/cell-text.ts';
import { Grid } from '../../../core/formats/grid/grid.ts';
import { Tokenizer } from '../../../core/formats/text/tokenizer.ts';
import { answered, cells, lines, names, notice, read, rows } from '../fixtures.ts';

const CLEAN = lines('name,city,pay', 'Zoë,"Köln, Süd",12.5', 'René,Paris,-3', 'Ana,,40');
const ROWS = [
  ['Zoë', 'Köln, Süd', 12.5],
  ['René', 'Paris', -3],
  ['Ana', null, 40],
];
const separated = (separator: string) => CLEAN.replace(/,(?! )/g, separator);

/** The text in a legacy code page, by turning the platform's decoder around. */
function encoded(text: string, encoding: string) {
  const bytesOf = new Map<string, number[]>();
  const add = (...bytes: number[]) => {
    const character = new TextDecoder(encoding).decode(Uint8Array.from(bytes), { stream: true });
    if (text.includes(character) && !bytesOf.has(character)) bytesOf.set(character, bytes);
  };
  for (let byte = 0; byte < 256; byte++) add(byte);
  if (/gbk|jis|kr|big5/.test(encoding)) {
    for (let pair = 0x8140; pair < 0xe000; pair++) add(pair >> 8, pair & 255);
  }
  return Uint8Array.from([...text].flatMap((character) => bytesOf.get(character)!));
}

test.each<[string, string | Uint8Array]>([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
  [
    'one stray byte',
    Buffer.from(Buffer.from(CLEAN).toString('latin1').replace('Ã©', 'é'), 'latin1'),
  ],
  ['decomposed accents', CLEAN.normalize('NFD')],
  ['no-break spaces', CLEAN.replace(' ', '\u00a0')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['mixed line ends', CLEAN.replace('\n', '\r\n')],
  ['no final line end', CLEAN.trim()],
  ['semicolons', separated(';')],
  ['tabs', separated('\t')],
  ['bars', separated('|')],
  ['spaces after separators', separated(', ')],
  ['a sep= line', `sep=^\r\n${separated('^')}`],
  ['a separator at each line end', CLEAN.replaceAll('\n', ',\n')],
  ['rows of bare separators', `${CLEAN},,\n,,\n`],
  ['every field quoted', Papa.unparse([['name', 'city', 'pay'], ...ROWS], { quotes: true })],
])('%s gives the same table', async (_, content) => {
  const source = await read(content);
  expect(names(source)).toEqual(['name', 'city', 'pay']);
  expect(rows(source)).toEqual(ROWS);
  expect(source.headerRow).toBe(1);
});

describe('code pages', () => {
  test.each([
    ['windows-1252', ['Müller', 'cœur', '5 € à la carte', 'O’Neill']],
    ['windows-1250', ['Dvořák', 'Černý', 'Růžička']],
    ['windows-1250', ['Łódź', 'Wałęsa', 'Gdańsk']],
    ['windows-1254', ['Yılmaz', 'Doğan', 'Şahin']],
    ['windows-1251', ['Москва', 'женщина', 'Иванов']],
    ['windows-1253', ['Αθήνα', 'γυναίκα', 'άνδρας']],
    ['macintosh', ['Müller', 'Genève', 'René']],
    ['gbk', ['男', '女', '北京']],
    ['shift_jis', ['東京', 'さくら', 'タナカ']],
    ['euc-kr', ['서울', '남자', '여자']],
  ])('%s is recognised in %j', async (encoding, labels) => {
    const source = await read(
      encoded(lines('a,b', ...labels.map((l, i) => `${l},${i}`)), encoding),
    );
    expect(cells(source)).toEqual(labels);
    expect(notice(source, 'encoding')).toContain(encoding);
  });

  test('the guess can be corrected', async () => {
    const source = await read(encoded(lines('a,b', 'Győr,1'), 'windows-1250'));
    expect(cells(await answered(source, 'encoding', 'windows-1250'))).toEqual(['Győr']);
  });

  test('an accent far into the file decides, and none is cut between chunks', async () => {
    const text = `a,b\n${'plain,1\n'.repeat(70_000)}${'été,2\n'.repeat(90_000)}`;
    for (const content of [Buffer.from(text, 'latin1'), text]) {
      expect((await read(content)).table.columns[0]).toMatchObject({ labels: ['plain', 'été'] });
    }
  });
});

test.each<[string, string, unknown[][]]>([
  [
    'decimal commas',
    lines('a;b', '1,5;2,25', '3,5;4'),
    [
      [1.5, 2.25],
      [3.5, 4],
    ],
  ],
  [
    'decimal commas, no header',
    lines('1,5;2,25', '3,5;4,5'),
    [
      [1.5, 2.25],
      [3.5, 4.5],
    ],
  ],
  ['one column of decimal commas', lines('kg', '71,5', '80', '64,25'), [[71.5], [80], [64.25]]],
  [
    'one column of names',
    lines('name', 'Al Bo', 'Cy, Di', 'Ed Fa'),
    [['Al Bo'], ['Cy, Di'], ['Ed Fa']],
  ],
  [
    'semicolons inside values',
    lines('a,b', 'x;y;z,1', 'u;v;w,2'),
    [
      ['x;y;z', 1],
      ['u;v;w', 2],
    ],
  ],
  [
    'aligned by spaces',
    lines('  a   b', '  1  20', ' 30   4'),
    [
      [1, 20],
      [30, 4],
    ],
  ],
  [
    'quotes inside a value',
    lines('a,b', '5" nail,1', '"Big" Al,2'),
    [
      ['5" nail', 1],
      ['"Big" Al', 2],
    ],
  ],
  ['a quoted line break', lines('a,b', '"x\r\n""y""",1'), [['x\n"y"', 1]]],
  [
    'codes wrapped for Excel',
    lines('a,b', '="007",1', '"=""010""",2'),
    [
      ['007', 1],
      ['010', 2],
    ],
  ],
])('splits a file with %s', async (_, content, expected) => {
  expect(rows(await read(content))).toEqual(expected);
});

test('ragged rows are kept and pointed out', async () => {
  const source = await read(lines('a,b,c', '1,2,3', '4,5', '6,7,8,9', '1,1,1'));
  expect(rows(source)[1]).toEqual([4, 5, null, null]);
  expect(rows(source)[2]).toEqual([6, 7, 8, 9]);
  expect(notice(source, 'ragged-rows')).toMatch(/more than 3 fields in row 4.*fewer.*row 3/);
});

test.each([lines('a,b', '1,2', '"x,3', 'y,4'), lines('a,b', '1,2', '"x,3', '"y",4')])(
  'a quote that is never closed is refused with its row',
  async (content) => {
    await expect(read(content)).rejects.toThrow(/Row 3 .*quotation mark/);
  },
);

test('the tokenizer agrees with papaparse wherever the chunks are cut', () => {
  const unit = fc.constantFrom(...'ab01.,-;"\n é');
  const field = fc
    .string({ unit, minLength: 1, maxLength: 6 })
    .filter((text) => text === text.trim());
  const table = fc.array(fc.tuple(field, field, field), { minLength: 1, maxLength: 8 });
  const newline = fc.constantFrom('\n', '\r\n');
  const property = fc.property(
    table,
    newline,
    fc.integer({ min: 1, max: 9 }),
    (data, newline, size) => {
      const text = Papa.unparse(data, { newline });
      const bytes = Buffer.from(text);
      const grid = new Grid();
      const tokenizer = new Tokenizer(grid, ',');
      for (let at = 0; at < bytes.length; at += size) tokenizer.push(bytes.subarray(at, at + size));
      tokenizer.end();
      const ours = Array.from({ length: grid.rowCount }, (_, row) =>
        grid.columns.map((column) => cellText(grid, column, row)),
      );
      expect(ours).toEqual(Papa.parse(text, { delimiter: ',', newline }).data);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  ['cp949', '8c63bee7b2e1 c4bfc7c799f6 b1e8c4a1c2eeb0b3 baf1baf6b9e4 bcadbfef', '똠양꿍'],
  ['gbk', 'd6ece946bbf9 b8dfd1aad1b9 ccc7c4f2b2a1 c9cfbaa3', '朱镕基'],
])('the characters that Windows adds in %s are read', async (_, words, first) => {
  const body = words.split(' ').flatMap((hex) => [Buffer.from(hex, 'hex'), Buffer.from(',1\n')]);
  expect(cells(await read(Buffer.concat([Buffer.from('a,b\n'), ...body])))[0]).toBe(first);
});
