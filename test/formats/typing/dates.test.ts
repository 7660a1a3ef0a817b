import { describe, expect, test } from 'vitest';
import { answered, cells, lines, notice, questions, read, readColumn } from '../fixtures.ts';

test.each([
  ['2024-03-31', '2024-03-31', 'yyyy-mm-dd'],
  ['2024/3/31', '2024-03-31', 'yyyy/m/dd'],
  ['31/03/2024', '2024-03-31', 'dd/mm/yyyy'],
  ['3/31/2024', '2024-03-31', 'm/dd/yyyy'],
  ['01.02.2024', '2024-02-01', 'dd.mm.yyyy'],
  ['31-Mar-85', '1985-03-31', 'dd-mmm-yy'],
  ['31MAR2024', '2024-03-31', 'ddmmmyyyy'],
  ['31. März 2024', '2024-03-31', 'dd. mmmm yyyy'],
  ['Sunday, March 31st, 2024', '2024-03-31', 'mmmm dd, yyyy'],
  ['2024年3月31日', '2024-03-31', 'yyyy"年"m"月"dd"日"'],
  // The tests run in a zone whose clocks skip this hour.
  ['2024-03-10 02:30', '2024-03-10T02:30:00', 'yyyy-mm-dd hh:mm'],
  ['2024-03-31T10:00:05.25', '2024-03-31T10:00:05.250', 'yyyy-mm-dd"T"hh:mm:ss.000'],
  ['2024-03-31T10:00:00+02:00', '2024-03-31T10:00:00', 'yyyy-mm-dd"T"hh:mm:ss'],
  ['3/31/2024 12:05 AM', '2024-03-31T00:05:00', 'm/dd/yyyy hh:mm AM/PM'],
  ['2024/03/31 9:38:37 AM GMT+1', '2024-03-31T09:38:37', 'yyyy/mm/dd h:mm:ss AM/PM'],
  ['2024-03-31 10:00 GMT+5:30', '2024-03-31T10:00:00', 'yyyy-mm-dd hh:mm'],
  ['2024-03-31 10:00 -1130', '2024-03-31T10:00:00', 'yyyy-mm-dd hh:mm'],
  ['2024-03-31 10:00:05 CEST', '2024-03-31T10:00:05', 'yyyy-mm-dd hh:mm:ss'],
  ['Sun Mar  3 04:20:50 2024', '2024-03-03T04:20:50', 'mmm d yyyy hh:mm:ss'],
  ['31-MAR-24 06.09.38.000000 PM', '2024-03-31T18:09:38', 'dd-mmm-yy hh:mm:ss.000 AM/PM'],
  ['31.3.2024 11.25', '2024-03-31T11:25:00', 'dd.m.yyyy hh:mm'],
  ['March 31, 2024 at 2:15 PM', '2024-03-31T14:15:00', 'mmmm dd, yyyy h:mm AM/PM'],
  ['31MAR2024:01:02:58', '2024-03-31T01:02:58', 'ddmmmyyyy:hh:mm:ss'],
  ['1:05 pm', '13:05:00', 'h:mm AM/PM'],
  ['1850-06-01', '1850-06-01', 'yyyy-mm-dd'],
])('%s is %s', async (spelled, iso, code) => {
  const source = await readColumn([spelled]);
  expect(cells(source)).toEqual([iso]);
  expect(source.table.columns[0]).toMatchObject({ type: 'date', format: { code } });
  expect(questions(source)).toEqual([]);
});

describe('the order of day and month', () => {
  test('comes from the whole column', async () => {
    const source = await readColumn([...Array(3000).fill('01/02/2024'), '01/13/2024']);
    expect(cells(source)[0]).toBe('2024-01-02');
    expect(questions(source)).toEqual([]);
  });

  test('comes from another column where its own cells leave it open', async () => {
    const source = await read(lines('a,b', '01/02/2024,02/25/2024'));
    expect(cells(source)).toEqual(['2024-01-02']);
    expect(questions(source)).toEqual([]);
  });

  test('is asked once for the file where nothing settles it', async () => {
    const source = await read(lines('a,b', '01/02/2024,03/04/2024'));
    expect(questions(source)).toMatchObject([{ option: 'dateOrder', question: /01\/02\/2024/ }]);
    const settled = await answered(source, 'dateOrder', 'mdy');
    expect([cells(settled), cells(settled, 1)]).toEqual([['2024-01-02'], ['2024-03-04']]);
    expect(questions(settled)).toEqual([]);
  });

  test('is not asked where it makes no difference', async () => {
    expect(questions(await readColumn(['01/01/2024', '05/05/2023']))).toEqual([]);
  });

  test('is asked where a column has both', async () => {
    const source = await readColumn(['25/01/2024', '01/25/2024', '02/03/2024']);
    expect(questions(source)).toMatchObject([{ option: 'dateOrder', column: 'x' }]);
    const settled = await answered(source, 'dateOrder', 'dmy', 'x');
    expect(cells(settled)).toEqual(['2024-01-25', '01/25/2024', '2024-03-02']);
    expect(notice(settled, 'stray-cells')).toContain('A3');
  });

  test('is year-first where only that gives real days', async () => {
    expect(cells(await readColumn(['85/03/21', '24/01/05']))).toEqual(['1985-03-21', '2024-01-05']);
  });
});

test('a day that does not exist is a stray, not the next day', async () => {
  const source = await readColumn(['2023-02-28', '2023-02-29', '2024-02-29']);
  expect(cells(source)).toEqual(['2023-02-28', '2023-02-29', '2024-02-29']);
  expect(notice(source, 'stray-cells')).toContain('A3 “2023-02-29”');
});

test('the century of short years is told and can be corrected', async () => {
  const source = await readColumn(['25/03/28', '25/03/30']);
  expect(cells(source)).toEqual(['2028-03-25', '1930-03-25']);
  expect(notice(source, 'two-digit-years')).toContain('1930 to 2029');
  expect(cells(await answered(source, 'lastYear', 2020, 'x'))).toEqual([
    '1928-03-25',
    '1930-03-25',
  ]);
});

test('20240131 is a date under a fitting name, and otherwise a number', async () => {
  expect(cells(await readColumn(['20240131', '19991201'], 'birth'))).toEqual([
    '2024-01-31',
    '1999-12-01',
  ]);
  expect(cells(await readColumn(['20240131', '19991201'], 'sales'))).toEqual([20240131, 19991201]);
});

test('serial numbers are pointed out, and read as dates on request', async () => {
  const source = await readColumn(['45322', '36526'], 'visit date');
  expect(notice(source, 'serial-dates')).toContain('“visit date”');
  const dates = await answered(source, 'type', 'date', 'visit date');
  expect(cells(dates)).toEqual(['2024-01-31', '2000-01-01']);
});
