import { expect, test } from 'vitest';
import { readSource } from '../../core/formats/read-source.ts';
import { readingOptionsSchema } from '../../core/formats/reading-options.ts';
import type { Source } from '../../core/formats/source.ts';
import {
  answered,
  cells,
  lines,
  names,
  notice,
  questions,
  read,
  rows,
  sheetOf,
  workbookOf,
} from './fixtures.ts';

const HEADER = 'name;seen;pay';
const BODY = ['Al;25/01/2024;10,5', 'Bo;02/03/2024;20', 'Cy;04/05/2024;1.250'];
const JANUARY = lines('Staff', '', HEADER, ...BODY, 'Total;;1280,5');

const saved = ({ reading }: Source) =>
  readingOptionsSchema.parse(JSON.parse(JSON.stringify(reading)));

test('a saved reading holds every guess and gives the same table again', async () => {
  const source = await read(JANUARY);
  expect(saved(source).settled).toMatchObject({
    encoding: 'utf-8',
    separator: ';',
    headerRow: 3,
    footerRows: 1,
    decimalMark: ',',
    dateOrder: 'dmy',
  });
  expect(await readSource(source.path, saved(source))).toEqual(source);
});

test('a file that has grown and lost its totals loses no row', async () => {
  const next = await read(lines('Staff', '', HEADER, ...BODY, ...BODY), saved(await read(JANUARY)));
  expect(next.table.rowCount).toBe(6);
  expect(questions(next)).toEqual([]);
});

test('a header that has moved is followed, even where the steward had named its row', async () => {
  const january = await read(JANUARY, { headerRow: 3 });
  for (const top of [[], ['Staff', 'February', 'Draft', '']]) {
    const next = await read(lines(...top, HEADER, ...BODY), saved(january));
    expect(rows(next)).toEqual(rows(january));
    expect(notice(next, 'reading-changed')).toContain(`${top.length + 1} in this file`);
  }
});

test('changed spellings win over saved ones, even those that the steward chose', async () => {
  const chosen = {
    separator: ';',
    encoding: 'windows-1252',
    decimalMark: ',',
    dateOrder: 'dmy',
  } as const;
  const content = lines('name,seen,left,pay', 'Zoë,01/25/2024,02/03/2024,1.250');
  const next = await read(content, saved(await read(JANUARY, chosen)));
  expect(rows(next)).toEqual([['Zoë', '2024-01-25', '2024-02-03', 1.25]]);
});

test('a saved answer settles what the next file leaves open, and says so', async () => {
  const january = await answered(await read(lines('a,b', '01/02/2024,x')), 'dateOrder', 'mdy');
  const next = await read(lines('a,b', '03/04/2024,x'), saved(january));
  expect(cells(next)).toEqual(['2024-03-04']);
  expect(questions(next)).toEqual([]);
  expect(notice(next, 'spelling-from-recipe')).toContain('“a”');
  expect(rows(await readSource(next.path, saved(next)))).toEqual(rows(next));
});

test('rows cut off by hand are not cut off the next file unasked', async () => {
  const january = await answered(await read(lines(HEADER, ...BODY)), 'footerRows', 1);
  const next = await read(lines(HEADER, ...BODY, ...BODY), saved(january));
  expect(next.table.rowCount).toBe(6);
  expect(questions(next)).toMatchObject([{ option: 'footerRows' }]);
  const settled = await answered(next, 'footerRows', 1);
  expect([settled.table.rowCount, questions(settled)]).toEqual([5, []]);
});

test('answering one question leaves the others open', async () => {
  const body = [...BODY, ...BODY];
  const january = await read(lines(HEADER, ...body), { footerRows: 1, skipRows: 1 });
  const next = await read(lines(HEADER, ...body, ...body), saved(january));
  expect(questions(await answered(next, 'skipRows', 0))).toMatchObject([{ option: 'footerRows' }]);
});

test('a type that the steward chose carries over', async () => {
  const january = await answered(await read(lines('zip,n', '10115,1')), 'type', 'text', 'zip');
  expect(cells(await read(lines('zip,n', '20095,2'), saved(january)))).toEqual(['20095']);
});

test('a sheet that is gone is a question where there is a choice', async () => {
  const sheet = (name: string) =>
    sheetOf([
      [name, 'b', 'c'],
      [1, 2, 3],
    ]);
  const january = saved(await read(workbookOf({ Jan: sheet('a') }), { sheet: 'Jan' }));
  expect(questions(await read(workbookOf({ Feb: sheet('a') }), january))).toEqual([]);
  const next = await read(workbookOf({ Feb: sheet('a'), Mar: sheet('z') }), january);
  expect(questions(next)).toMatchObject([{ option: 'sheet' }]);
  expect(names(await answered(next, 'sheet', 'Mar'))).toEqual(['z', 'b', 'c']);
});
