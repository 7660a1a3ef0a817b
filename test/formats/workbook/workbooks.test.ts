import { describe, expect, test } from 'vitest';
import {
  answered,
  cells,
  names,
  notice,
  read,
  rows,
  sheetOf,
  workbookOf,
  xlsxAround,
  zipOf,
} from '../fixtures.ts';

const formatted = (v: number, z: string) => ({ t: 'n', v, z });
const range = (top: number, left: number, bottom: number, right: number) => ({
  s: { r: top, c: left },
  e: { r: bottom, c: right },
});
const PEOPLE = [
  ['name', 'age', 'pay'],
  ['Al', 31, 10],
  ['Bo', 45, 20],
  ['Cy', 27, 35],
];

// Every fixture is named .csv: the content decides.
describe.each([
  ['xlsx', 'xlsx'],
  ['xlsm', 'xlsx'],
  ['xlsb', 'xlsb'],
  ['biff8', 'xls'],
  ['xlml', 'xls'],
  ['ods', 'ods'],
] as const)('%s', (bookType, format) => {
  test('holds cells of every kind', async () => {
    const sheet = sheetOf([
      [],
      [null, 'text', 'number', 'share', 'day', 'truth', 'typed', 'zip'],
      [
        null,
        'Zoë & <Al>',
        0.1,
        formatted(0.25, '0.00%'),
        formatted(45322, 'yyyy-mm-dd'),
        true,
        '12',
        '08123',
      ],
      [
        null,
        'Bo',
        { t: 'n', v: 3, f: '1+2' },
        null,
        formatted(36526, 'yyyy-mm-dd'),
        false,
        7,
        '10115',
      ],
    ]);
    const source = await read(workbookOf({ People: sheet }, bookType));
    expect(source).toMatchObject({ format, sheet: 'People', headerRow: 2 });
    expect(rows(source)).toEqual([
      ['Zoë & <Al>', 0.1, 0.25, '2024-01-31', 'TRUE', 12, '08123'],
      ['Bo', 3, null, '2000-01-01', 'FALSE', 7, '10115'],
    ]);
    expect(source.table.columns[2]).toMatchObject({
      format: { code: expect.stringMatching(/%$/) },
    });
  });

  test('has merged headers and cells merged down a column', async () => {
    const sheet = sheetOf(
      [
        ['Ward', 'Pressure', null],
        [null, 'sys', 'dia'],
        ['east', 120, 80],
        [null, 131, 85],
        ['west', 110, 70],
      ],
      { '!merges': [range(0, 0, 1, 0), range(0, 1, 0, 2), range(2, 0, 3, 0)] },
    );
    const source = await read(workbookOf({ sheet }, bookType));
    expect(names(source)).toEqual(['Ward', 'Pressure sys', 'Pressure dia']);
    expect(cells(source)).toEqual(['east', 'east', 'west']);
  });
});

test.each(['xlsx', 'xlsb', 'biff8'] as const)('%s may count days from 1904', async (bookType) => {
  const sheet = sheetOf([
    ['day', 'time'],
    [formatted(35064, 'dd.mm.yyyy'), formatted(0.5, 'h:mm')],
  ]);
  const book = workbookOf({ sheet }, bookType, { Workbook: { WBProps: { date1904: true } } });
  expect(rows(await read(book))).toEqual([['2000-01-01', '12:00:00']]);
});

test.each<[number, string, unknown]>([
  [59, 'yyyy-mm-dd', '1900-02-28'],
  [61, 'yyyy-mm-dd', '1900-03-01'],
  [45322.75, 'yyyy-mm-dd', '2024-01-31T18:00:00'],
  [45322, '[$-409]mmmm d, yyyy;@', '2024-01-31'],
  [0.25, 'mm:ss', '06:00:00'],
  [1.5, '[h]:mm', 1.5],
  [12, '#,##0 [$CHF]', 12],
  [12, '0 "days"', 12],
  [12, '[Red]0.00E+00', 12],
  [812, '00000', '00812'],
])('%d formatted as %s is %j', async (value, code, expected) => {
  const sheet = sheetOf([['x'], [formatted(value, code)]]);
  expect(cells(await read(workbookOf({ sheet })))).toEqual([expected]);
});

describe('sheets', () => {
  const book = workbookOf(
    {
      Secret: sheetOf(PEOPLE),
      Intro: sheetOf([['Staff survey'], ['Year', 2024]]),
      Staff: sheetOf(PEOPLE),
    },
    'xlsx',
    { Workbook: { Sheets: [{ Hidden: 1 }] } },
  );

  test('the first visible table is read, and the others are pointed out', async () => {
    const source = await read(book);
    expect(source.sheet).toBe('Staff');
    expect(notice(source, 'other-sheets')).toContain('“Intro”');
    expect(notice(source, 'hidden-sheets')).toContain('“Secret”');
    expect((await answered(source, 'sheet', 'Secret')).sheet).toBe('Secret');
  });

  test('a wrong name is refused with the right ones', async () => {
    await expect(read(book, { sheet: 'Stuff' })).rejects.toThrow(/“Secret”, “Intro” and “Staff”/);
  });
});

test.each(['xlsx', 'xlsb'] as const)(
  'hidden rows and columns of %s are read unless declined',
  async (type) => {
    const hidden = { '!rows': [{}, {}, { hidden: true }], '!cols': [{}, { hidden: true }] };
    const source = await read(workbookOf({ sheet: sheetOf(PEOPLE, hidden) }, type));
    expect(rows(source)).toEqual(PEOPLE.slice(1));
    expect(notice(source, 'hidden-rows')).toContain('row 3');
    expect(notice(source, 'hidden-columns')).toContain('“age”');
    const shown = await answered(
      await answered(source, 'hiddenRows', 'skip'),
      'hiddenColumns',
      'skip',
    );
    expect(rows(shown)).toEqual([
      ['Al', 10],
      ['Cy', 35],
    ]);
  },
);

test('xlsx is read however its XML is spelled', async () => {
  const sheet = `<?xml version="1.0"?><!-- <c> --><x:worksheet xmlns:x="a"><x:sheetData>
    <x:row><x:c t='s'><x:v>0</x:v></x:c><x:c t = "str"><x:f>A1</x:f><x:v><![CDATA[a<b]]></x:v></x:c></x:row>
    <x:row r="3" note="a>b"><x:c t="inlineStr"><x:v>9</x:v><x:is><x:t>&#233;_x000A_&amp;lt;</x:t></x:is></x:c>
      <x:c t="d"><x:v>2024-01-31T00:00:00Z</x:v></x:c></x:row>
    <x:row><x:c t="e"><x:v>#REF!</x:v></x:c><x:c><x:f>NOW()</x:f></x:c></x:row>
    </x:sheetData></x:worksheet>`;
  const strings = '<sst><si><r><t>na</t></r><r><t>me</t></r><rPh><t>guide</t></rPh></si></sst>';
  const source = await read(xlsxAround(sheet, strings));
  expect(names(source)).toEqual(['name', 'a<b']);
  expect(rows(source)).toEqual([
    ['é\n&lt;', '2024-01-31'],
    [null, null],
  ]);
  expect(notice(source, 'uncalculated-formulas')).toContain('1 formula');
});

test('a sheet of many chunks is read whole', async () => {
  const data = Array.from({ length: 15_000 }, (_, i) => [`a & ${i}`, i / 7]);
  expect(rows(await read(workbookOf({ sheet: sheetOf([['a', 'b'], ...data]) })))).toEqual(data);
});

test('ods has repeated and hidden rows, spaces and comments', async () => {
  const text = (xml: string) => `<t:table-cell o:value-type="string">${xml}</t:table-cell>`;
  const content = `<o:document-content><o:spreadsheet><t:table t:name="S">
    <t:table-row>${['a', 'b', 'c'].map((name) => text(`<x:p>${name}</x:p>`)).join('')}</t:table-row>
    <t:table-row t:number-rows-repeated="2" t:visibility="collapse">
      ${text('<o:annotation><x:p>private</x:p></o:annotation><x:p>x<x:s x:c="2"/><x:span>y</x:span></x:p><x:p>z</x:p>')}
      <t:table-cell o:value-type="float" o:value="1.5" t:number-columns-repeated="2"><x:p>2</x:p></t:table-cell>
      <t:table-cell t:number-columns-repeated="16381"/></t:table-row>
    <t:table-row t:number-rows-repeated="1048573"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>
    </t:table></o:spreadsheet></o:document-content>`;
  const source = await read(zipOf({ 'content.xml': content }));
  expect(rows(source)).toEqual([
    ['x  y\nz', 1.5, 1.5],
    ['x  y\nz', 1.5, 1.5],
  ]);
  expect(notice(source, 'hidden-rows')).toContain('rows 2 to 3');
});

test('an ods formula that failed is blank, though the file stores 0 for it', async () => {
  const cell = (value: string, shown: string) =>
    `<t:table-cell ${value}><x:p>${shown}</x:p></t:table-cell>`;
  const number = (value: number, shown = String(value)) =>
    cell(`t:formula="of:=1/[.B2]" o:value-type="float" o:value="${value}"`, shown);
  const date = (value: string, shown = value) =>
    cell(`o:value-type="date" o:date-value="${value}"`, shown);
  const body = [
    ['rate', 'seen', 'age'].map((name) => cell('o:value-type="string"', name)),
    [number(2.5), date('2024-01-31'), number(30)],
    [number(0, '#DIV/0!'), date('1899-12-30', '#N/A'), number(40)],
    [number(0, 'Err:503'), date('2024-02-01'), number(0, '-')],
    [number(0, '0.00'), date('2024-02-02'), number(0, '###')],
  ].map((row) => `<t:table-row>${row.join('')}</t:table-row>`);
  const content = `<o:spreadsheet><t:table t:name="S">${body.join('')}</t:table></o:spreadsheet>`;
  expect(rows(await read(zipOf({ 'content.xml': content })))).toEqual([
    [2.5, '2024-01-31', 30],
    [null, null, 40],
    [null, '2024-02-01', 0],
    [0, '2024-02-02', 0],
  ]);
});

test('the sheets of an ods are its outermost tables, named or not', async () => {
  const row = (text: string, inside = '') =>
    `<t:table-row><t:table-cell o:value-type="string"><x:p>${text}</x:p>${inside}</t:table-cell></t:table-row>`;
  const inner = `<t:table t:name="Inner">${row('inner')}</t:table>`;
  const sheet = (attributes: string, label: string) =>
    `<t:table ${attributes}>${row('x')}${row(label, inner)}</t:table>`;
  const sheets = sheet('', 'first') + sheet('t:name="Sheet 1"', 'second');
  const content = `<o:spreadsheet>${sheets}<t:dde-link><t:table>${row('link')}</t:table></t:dde-link></o:spreadsheet>`;
  const file = zipOf({ 'content.xml': content });
  const second = await read(file, { sheet: 'Sheet 1', headerRow: 1 });
  expect(cells(second)).toEqual(['second']);
  expect(second.sheets.map(({ name }) => name)).toEqual(['Sheet 2', 'Sheet 1']);
  expect(cells(await read(file, { sheet: 'Sheet 2', headerRow: 1 }))).toEqual(['first']);
});
