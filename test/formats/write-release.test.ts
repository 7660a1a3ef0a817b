import { existsSync, readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import * as XLSX from 'xlsx';
import { CancelledError } from '../../core/base/errors.ts';
import { sha256OfFile } from '../../core/formats/files.ts';
import { readRelease } from '../../core/formats/read-release.ts';
import { readSource } from '../../core/formats/read-source.ts';
import type { Source } from '../../core/formats/source.ts';
import { releaseSha256, writeRelease } from '../../core/formats/write-release.ts';
import { dateColumn, numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { takeRows } from '../../core/table/take.ts';
import { cells, lines, newPath, questions, read, rows, sheetOf, workbookOf } from './fixtures.ts';

const FORMATS = ['csv', 'tsv', 'xlsx', 'ods'] as const;

async function released(source: Source, format: string, table = source.table) {
  const path = newPath(format);
  await writeRelease(path, table, { info: source, sourcePath: source.path });
  return path;
}

const textOf = (path: string) => readFileSync(path, 'utf8');
const excelText = (content: string) => `\ufeff${content.replaceAll('\n', '\r\n')}`;
const sheetAt = (path: string) => XLSX.read(readFileSync(path), { cellNF: true }).Sheets.Data;

describe('CSV', () => {
  test.each([
    lines('née;seen;pay;share', 'Zoë;31.01.2024;1.234,50 €;12,5%', '"a;b";01.02.2024;-3,00 €;7%'),
    lines('a,seen,owed', '007,1/31/2024 1:05 PM,"($1,200.00)"', '010,12/5/2024 11:00 AM,$3.10'),
    lines('a|birth|kg', '1.50|20240131|72 kg', '-0.25|19991201|80.5 kg'),
  ])('is spelled as its source was', async (content) => {
    expect(textOf(await released(await read(content), 'csv'))).toBe(excelText(content));
  });

  test('gives a zone its clock, where all times are midnight and most cells show none', async () => {
    const source = await read(
      lines('seen,n', '2024-01-05,1', '2024-01-06,2', '2024-07-07T00:00:00+02:00,3'),
    );
    const path = await released(source, 'csv');
    expect(textOf(path)).toBe(
      excelText(
        lines(
          'seen,n',
          '2024-01-05 00:00:00,1',
          '2024-01-06 00:00:00,2',
          '2024-07-07 00:00:00+02:00,3',
        ),
      ),
    );
    expect((await readRelease(path, source)).table.columns[0].zones.labels).toEqual(['+02:00']);
  });

  test('keeps the zones of a workbook’s midnights', async () => {
    const sheet = sheetOf([
      ['seen', 'n'],
      ['2024-01-05T00:00:00Z', 1],
      ['2024-01-06T00:00:00Z', 2],
    ]);
    const source = await read(workbookOf({ Data: sheet }));
    expect(textOf(await released(source, 'csv'))).toBe(
      excelText(lines('seen,n', '2024-01-05 00:00:00Z,1', '2024-01-06 00:00:00Z,2')),
    );
  });

  test('never rounds to the source’s decimals', async () => {
    const source = await read(lines('a,b', '1.50,x'));
    const table = tableOf([{ ...numberColumn('a', [1 / 3, 2]), format: { padDecimals: 2 } }]);
    expect(textOf(await released(source, 'csv', table))).toBe(
      excelText(lines('a', '0.3333333333333333', '2.00')),
    );
  });

  test('keeps formulas as text and negative numbers as numbers', async () => {
    const source = await read(lines('=1+1,n', '@x,-5', '+cmd,-1', '-2+3,0'));
    const path = await released(source, 'csv');
    expect(textOf(path)).toBe(excelText(lines("'=1+1,n", "'@x,-5", "'+cmd,-1", "'-2+3,0")));
    expect(rows(await readSource(path))).toEqual(rows(source));
  });

  test('is tab-separated after a tab-separated source only if that was named .csv', async () => {
    const source = await read(lines('a\tb', '1,5\t2'));
    expect(textOf(await released(source, 'csv'))).toBe(excelText(lines('a\tb', '1,5\t2')));
    const renamed = { ...source, path: newPath('txt') };
    expect(textOf(await released(renamed, 'csv'))).toBe(excelText(lines('a;b', '1,5;2')));
  });

  test('from a workbook has plain numbers and ISO dates', async () => {
    const row = [
      { t: 'n', v: 1234.567, z: '#,##0' },
      { t: 'n', v: 11_000, z: 'd/m/yy' },
    ];
    const source = await read(workbookOf({ s: sheetOf([['a', 'b'], row]) }));
    expect(textOf(await released(source, 'csv'))).toBe(
      excelText(lines('a,b', '1234.567,1930-02-11')),
    );
  });

  test.each(['csv', 'tsv'])(
    'as %s leaves no question to a reader without the source',
    async (format) => {
      const source = await read(lines('a;b', '1.5;25/01/2024'));
      const date = dateColumn('b', ['2024-02-01'], { kind: 'date', code: 'dd/mm/yyyy' });
      const back = await readSource(
        await released(source, format, tableOf([numberColumn('a', [1.234]), date])),
      );
      expect([rows(back), questions(back)]).toEqual([[[1.234, '2024-02-01']], []]);
    },
  );
});

describe.each(['xlsx', 'ods'])('%s', (format) => {
  test('keeps the source’s format codes', async () => {
    const codes = ['#,##0.00" €"', '0.0%', 'dd.mm.yyyy', 'yyyy-mm-dd hh:mm', '0.00;(0.00)'];
    const source = await read(
      workbookOf({ s: sheetOf([[...'abcde'], codes.map((z) => ({ t: 'n', v: 45322, z }))]) }),
    );
    const { columns } = (await readSource(await released(source, format))).table;
    expect(columns).toMatchObject(codes.map((code) => ({ format: { code } })));
  });

  test('holds formulas as text, and codes and truths as their own kind', async () => {
    const source = await read(lines('=1+1,truth', '@x,TRUE', '=A1,FALSE'));
    const codes = { ...textColumn('code', ['3', 'Other']), cells: 'number' as const };
    const path = await released(source, format, tableOf([...source.table.columns, codes]));
    const { A1, A3, B2, C2, C3 } = sheetAt(path);
    expect([A1, A3, B2, C2, C3].map(({ t, v, f }) => [t, v, f])).toEqual([
      ['s', '=1+1', undefined],
      ['s', '=A1', undefined],
      ['b', true, undefined],
      ['n', 3, undefined],
      ['s', 'Other', undefined],
    ]);
    expect(cells(await readRelease(path, source), 2)).toEqual(['3', 'Other']);
  });

  test('is refused past the last row of a sheet', async () => {
    const table = tableOf([numberColumn('a', new Float64Array(1_048_576))]);
    await expect(released(await read(lines('a', '1')), format, table)).rejects.toThrow(
      /Save it as CSV/,
    );
  });
});

test('a workbook shows numbers and dates as a text source spelled them', async () => {
  const source = await read(lines('a,b,c', '"$1,200.50",12.5%,31/01/2024'));
  const { A2, B2, C2 } = sheetAt(await released(source, 'xlsx'));
  expect([A2, B2, C2].map(({ v, w }) => [v, w])).toEqual([
    [1200.5, '$1,200.50'],
    [0.125, '12.5%'],
    [45322, '31/01/2024'],
  ]);
});

describe.each(FORMATS)('a release as %s', (format) => {
  test('holds nothing of the source but the released cells', async () => {
    const MARKER = 'Qz7marker';
    const people = sheetOf([
      [`${MARKER} title`],
      [],
      ['ward', 'age', 'name'],
      ['east', 31, MARKER],
      [MARKER, 45, 'x'],
    ]);
    people.B4.c = [{ a: MARKER, t: MARKER }];
    people.A4.l = { Target: `mailto:${MARKER}` };
    const book = workbookOf({ [MARKER]: people, Hidden: sheetOf([[MARKER]]) }, 'xlsx', {
      Props: { Author: MARKER, Title: MARKER },
      Workbook: { Sheets: [{}, { Hidden: 1 }] },
    });
    const unpacked = (bytes: Buffer) =>
      Buffer.concat(bytes[0] === 0x50 ? Object.values(unzipSync(bytes)) : [bytes]).toString();
    const source = await read(book);
    // The second row is gone, but its label is still on the column's list.
    const table = takeRows(tableOf(source.table.columns.slice(0, 2)), Int32Array.of(0));
    const release = unpacked(readFileSync(await released(source, format, table)));
    expect(unpacked(book)).toContain(MARKER);
    expect(release).toContain('east');
    expect(release).not.toContain(MARKER);
  });

  test('has the same bytes each time, and the hash that is reported', async () => {
    const source = await read(`a,b\n${'label,1.5\nother,-20\n'.repeat(30_000)}`);
    const path = newPath(format);
    const { sha256 } = await writeRelease(path, source.table, {
      info: source,
      sourcePath: source.path,
    });
    expect(await sha256OfFile(path)).toBe(sha256);
    expect(await releaseSha256(format, source.table, source)).toBe(sha256);
    expect((await readRelease(path, source)).table).toMatchObject({ rowCount: 60_000 });
  });

  test('is not there after a cancel, or where its record could not be written', async () => {
    const source = await read(`a,b\n${'a longer label,1.5\n'.repeat(40_000)}`);
    const path = newPath(format);
    const like = { info: source, sourcePath: source.path };
    const stop = () => {
      throw new CancelledError();
    };
    await expect(writeRelease(path, source.table, like, stop)).rejects.toThrow(CancelledError);
    await expect(
      writeRelease(path, source.table, { ...like, beforePublish: stop }),
    ).rejects.toThrow(CancelledError);
    expect(existsSync(path)).toBe(false);
  });
});

test('the source and unknown endings are refused as targets', async () => {
  const source = await read(lines('a,b', '1,2'));
  const like = { info: source, sourcePath: source.path };
  await expect(writeRelease(source.path, source.table, like)).rejects.toThrow(
    /overwrite the source/,
  );
  await expect(writeRelease(newPath('xls'), source.table, like)).rejects.toThrow(/\.xlsx, \.csv/);
});

test.each(['a;=1+1;b', 'x,@SUM(A1)', 'one\n-two', 'q;"=1', "r;'=1"])(
  'a formula inside the label %j is guarded, whichever separator a spreadsheet expects',
  async (label) => {
    const source = await read(lines('a,b', '1,x', '2,y'));
    const table = tableOf([numberColumn('a', [1, 2]), textColumn('b', [label, 'c,-5'])]);
    const path = await released(source, 'csv', table);
    expect(
      readFileSync(path, 'utf8')
        .split(/[;,\r\n]/)
        .filter((cell) => /^"*[=+@-]/.test(cell)),
    ).toEqual(['-5"']);
    expect(rowsOf((await readRelease(path, source)).table)).toEqual(rowsOf(table));
  },
);
