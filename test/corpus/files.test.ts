import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { noProgress } from '../../core/base/progress.ts';
import { withInputFile } from '../../core/formats/disk/input-file.ts';
import { parseAddress } from '../../core/formats/grid/address.ts';
import { cellText } from '../../core/formats/grid/cell-text.ts';
import { EMPTY, NATIVE } from '../../core/formats/grid/kinds.ts';
import { readRelease } from '../../core/formats/read-release.ts';
import { readSource } from '../../core/formats/read-source.ts';
import { openWorkbook } from '../../core/formats/workbook/open-workbook.ts';
import { writeRelease } from '../../core/formats/write-release.ts';
import { countBlanks } from '../../core/table/cells.ts';
import { names, newPath, notice, questions, rows } from '../formats/fixtures.ts';

const DATA = '../shared/data';
const open = (file: string, sheet?: string) => readSource(`${DATA}/sheets/${file}`, { sheet });

/** Rows, columns, date columns, text or empty columns and, where known, blanks. */
const TABLES: Record<string, number[]> = {
  'casc_census.csv': [1080, 13, 0, 0, 0],
  'casc_tarragona.csv': [834, 13, 0, 0, 0],
  'sdc_testdata.csv': [4580, 15, 0, 0],
  'nhanes_2011_12.csv': [9756, 79, 0, 32, 317_385],
  'pima_diabetes.csv': [768, 9, 0, 1, 0],
  'penguins_raw.csv': [344, 17, 1, 9],
  'udca_trial.csv': [170, 15, 10, 0, 1245],
  'alzheimer_csf_wide.csv': [333, 131, 0, 2, 0],
  'parkinson_speech_very_wide.csv': [252, 752, 0, 1, 0],
  'heart_semicolon.csv': [103, 14, 4, 0],
  'nhanes_core.csv': [9756, 15, 0, 5],
};

/** File, sheet where not the one found unaided, header row, rows, and cells as "row:name". */
const SHEETS: [string, string | undefined, number | null, number, Record<string, unknown>][] = [
  [
    'deaths.xlsx',
    undefined,
    5,
    10,
    { '6:Name': 'David Bowie', '6:Age': 69, '6:Date of birth': '1947-01-08' },
  ],
  ['deaths.xlsx', 'other', 5, 10, {}],
  ['type-me.xlsx', undefined, 1, 10, {}],
  [
    'type-me.xlsx',
    'numeric_coercion',
    1,
    7,
    { '6:maybe numeric?': '123456', '7:maybe numeric?': '123456' },
  ],
  [
    'type-me.xlsx',
    'date_coercion',
    1,
    7,
    { '3:maybe a datetime?': '2016-05-23', '4:maybe a datetime?': '2016-04-28T11:30:00' },
  ],
  ['type-me.xlsx', 'text_coercion', 1, 6, {}],
  [
    'dates-1904.xls',
    undefined,
    null,
    1,
    { '1:Column A': '2000-01-01', '1:Column E': '2000-01-01' },
  ],
  [
    'DataTypesFormats.xlsx',
    undefined,
    null,
    6,
    { '1:Column B': '2020-07-23', '3:Column B': '123', '4:Column B': '0.9876' },
  ],
  ['currency-formats-xlsx.xlsx', undefined, 1, 2, { '2:cost_EUR': 0.5, '3:cost_CHF': 10000 }],
  [
    'big-texty-numbers-xlsx.xlsx',
    undefined,
    1,
    6,
    { '4:number': 2147483648, '4:number as text': 2147483648 },
  ],
  [
    'inlineStr2.xlsx',
    undefined,
    1,
    1,
    { '2:NNNN': 1, '2:BeforeHierarchy': '+', '2:ID': 'RQ11610' },
  ],
  ['richtext-coloured.xlsx', undefined, 1, 1, { '2:abcd': 'tvalrval1rval2' }],
  ['nonstandard-xml-ns-prefix.xlsx', undefined, 1, 2, { '3:b': 4 }],
  ['unnamed-duplicated-columns.xlsx', undefined, 1, 2, { '2:Column C': 1.1, '3:var2 (2)': 'bb' }],
  [
    'openxlsx2_example.xlsx',
    undefined,
    2,
    9,
    { '3:Var7': null, '4:Var3': null, '3:Var5': '2023-05-29', '3:Var8': '01:27:15' },
  ],
  ['openxlsx2_example.xlsb', undefined, 2, 9, {}],
  ['loadPivotTables.xlsx', undefined, 1, 50, { '2:Sepal Length': 6.4 }],
  ['loadPivotTables.xlsx', 'penguins', 1, 18, { '2:bill_length_mm': 34.1 }],
  ['AutoFilter.xlsx', undefined, 1, 21, { '22:Format': 'ODS' }],
  ['AutoFilter.xlsx', 'Two Cond', 1, 21, {}],
  [
    'date.ods',
    undefined,
    null,
    4,
    {
      '1:Column A': '2021-01-01',
      '2:Column A': '2021-01-01T10:10:10',
      '4:Column A': '10:10:10.123',
      '4:Column B': 18,
    },
  ],
  ['sheet_visibility.xlsx', undefined, 1, 1, { '2:v': 118 }],
  ['sheet_visibility.xlsx', 'Hidden', 1, 1, { '2:H': 72 }],
  ['sheet_visibility.xlsx', 'VeryHidden', 1, 1, { '2:V': 86 }],
  ['comments_stress_test.xlsx', undefined, null, 4, { '4:Column B': 10 }],
  ['Attendance.csv', undefined, 1, 23, { '2:Date': '10/1', '2:Ben \nAshley': 'FALSE' }],
  [
    'text_and_numbers.txt',
    undefined,
    null,
    3,
    { '2:Column B': 'שלום', '4:Column B': '13.37', '4:Column C': '$1,337.00' },
  ],
  ['quotes_and_newlines.csv', undefined, 1, 2, { '2:b': 'ha \n"ha" \nha' }],
  ['comma_in_quotes.csv', undefined, 1, 1, { '2:city': 'Anytown, WW', '2:zip': '08123' }],
];

const REFUSED: [string, string | undefined, RegExp][] = [
  ['pass_protected.xlsx', undefined, /password-protected/],
  ['richtext-namespaced.xlsx', undefined, /no table here/],
  ['comments_stress_test.xlsx', 'Sheet7', /is empty/],
];

test('every file has an expectation', () => {
  const expected = new Set([...SHEETS, ...REFUSED].map(([file]) => file));
  expect(readdirSync(`${DATA}/sheets`).sort()).toEqual([...expected].sort());
  expect(readdirSync(`${DATA}/tables`).sort()).toEqual(Object.keys(TABLES).sort());
});

test.each(Object.entries(TABLES))(
  '%s is read, and comes back from each format',
  async (file, expected) => {
    const source = await readSource(`${DATA}/tables/${file}`);
    const { rowCount, columns } = source.table;
    const ofType = (type: string) => columns.filter((column) => column.type === type).length;
    const blanks = columns.reduce((sum, column) => sum + countBlanks(column), 0);
    const found = [rowCount, columns.length, ofType('date'), ofType('text'), blanks];
    expect(found.slice(0, expected.length)).toEqual(expected);
    expect([questions(source), source.notices.filter(({ level }) => level === 'warning')]).toEqual([
      [],
      [],
    ]);
    for (const format of ['csv', 'tsv', 'xlsx', 'ods']) {
      const path = newPath(format);
      await writeRelease(path, source.table, { info: source, sourcePath: source.path });
      expect(
        JSON.stringify(rows(await readRelease(path, source))) === JSON.stringify(rows(source)),
      ).toBe(true);
    }
  },
);

test('heart_semicolon.csv has its dates day first and its decimal commas', async () => {
  const [first] = rows(await readSource(`${DATA}/tables/heart_semicolon.csv`));
  expect([first[0], first[6]]).toEqual(['1937-01-10', 30.8446269678303]);
});

test.each(SHEETS)('%s, sheet %s', async (file, sheet, headerRow, rowCount, cells) => {
  const source = await open(file, sheet);
  expect([source.headerRow, source.table.rowCount, questions(source)]).toEqual([
    headerRow,
    rowCount,
    [],
  ]);
  for (const [place, value] of Object.entries(cells)) {
    const [rowNumber, name] = place.split(':');
    const row = rows(source)[source.rowNumbers.indexOf(Number(rowNumber))];
    expect(row[names(source).indexOf(name)], place).toBe(value);
  }
});

test.each(REFUSED)('%s, sheet %s, is refused', async (file, sheet, cause) => {
  await expect(open(file, sheet)).rejects.toThrow(cause);
});

test('xlsb gives what xlsx gives', async () => {
  expect(rows(await open('openxlsx2_example.xlsb'))).toEqual(
    rows(await open('openxlsx2_example.xlsx')),
  );
});

test('what is hidden is pointed out', async () => {
  const comments = await open('comments_stress_test.xlsx');
  expect(notice(comments, 'hidden-rows')).toContain('row 3');
  expect(notice(comments, 'hidden-columns')).toContain('Column B');
  expect(notice(await open('sheet_visibility.xlsx'), 'hidden-sheets')).toContain('“VeryHidden”');
  for (const [sheet, hidden] of [
    ['One Cond', 12],
    ['Two Cond', 17],
  ] as const) {
    const shown = await readSource(`${DATA}/sheets/AutoFilter.xlsx`, { sheet, hiddenRows: 'skip' });
    expect(shown.table.rowCount).toBe(21 - hidden);
  }
});

/** Numbers as they are, and all else as text, by row number and column position. */
function sheetJsCells(sheet: XLSX.WorkSheet) {
  const cells = new Map<string, unknown>();
  for (const [address, { t, v, w }] of Object.entries(sheet).filter(([key]) => key[0] !== '!')) {
    const { row, column } = parseAddress(address);
    const text = t === 's' ? v.replaceAll('\r\n', '\n').trim() : t === 'n' ? v : w;
    if (text !== undefined && text !== '') cells.set(`${row}:${column}`, text);
  }
  return cells;
}

/** Cells of which SheetJS drops a part. It loses runs of inline text and escaped returns. */
const BEYOND_SHEETJS: Record<string, RegExp> = {
  'inlineStr2.xlsx': /^BeforeHierarchy$/,
  'richtext-coloured.xlsx': /^tvalrval1rval2$/,
  'comments_stress_test.xlsx': /^If I did this right,\n+This comment/,
};

const WORKBOOKS = readdirSync(`${DATA}/sheets`).filter((file) => /^(?!pass_).*\.xlsx$/.test(file));

test.each(WORKBOOKS)(
  'the streaming reader agrees with SheetJS on every cell of %s',
  async (file) => {
    const path = `${DATA}/sheets/${file}`;
    const { SheetNames, Sheets } = XLSX.read(readFileSync(path));
    await withInputFile(path, async (input) => {
      const workbook = await openWorkbook(input, 'zip', noProgress);
      expect(workbook.sheets.map(({ name }) => name)).toEqual(SheetNames);
      for (const [index, name] of SheetNames.entries()) {
        const grid = await workbook.read(index, Infinity, noProgress);
        const ours = new Map<string, unknown>();
        for (const column of grid.columns) {
          column.kinds.forEach((kind, row) => {
            const value = kind >= NATIVE ? column.values[row] : cellText(grid, column, row);
            if (kind !== EMPTY) ours.set(`${grid.rowNumbers[row]}:${column.position}`, value);
          });
        }
        const theirs = sheetJsCells(Sheets[name]);
        for (const [place, value] of ours) {
          if (BEYOND_SHEETJS[file]?.test(String(value))) theirs.set(place, value);
        }
        expect(ours).toEqual(theirs);
      }
    });
  },
);
