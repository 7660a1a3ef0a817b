import { expect, test } from 'vitest';
import { newCodeNotices, withCodes } from '../../../core/formats/labelled/with-codes.ts';
import { readSource } from '../../../core/formats/read-source.ts';
import { tableOf } from '../../../core/table/build.ts';
import { rowsOf } from '../../../core/table/cells.ts';
import { answered, notice, questions, read } from '../fixtures.ts';
import { dtaFile } from './dta-file.ts';
import { spelled, withCells } from './fixtures.ts';
import { DTA, DTA_LABELS, SAV } from './samples.ts';
import { savFile, type SavVariable } from './sav-file.ts';

const upTo = (last: number, first = 0) =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);
const labelsOf = (codes: number[]) => codes.map((code): [number, string] => [code, `L${code}`]);
const readOne = (variable: Omit<SavVariable, 'name'>) =>
  read(savFile([{ name: 'x', ...variable }]));

test.each<[string, number[], [number, string][], string]>([
  ['every code is labelled', [1, 2, 3], labelsOf([1, 2, 3]), 'text'],
  ['one code has no label', [1, 2, 3], labelsOf([1, 2]), 'text'],
  ['a scale is labelled at its ends', [...upTo(10), 88], labelsOf([0, 10, 88]), 'text'],
  ['a long list is labelled in part', upTo(90), labelsOf(upTo(30)), 'text'],
  ['ages have two special codes', [...upTo(89, 18), 98, 99], labelsOf([98, 99]), 'number'],
  ['a count has one', [...upTo(5), 99], labelsOf([99]), 'number'],
  ['a thermometer is labelled at its ends', upTo(100), labelsOf([0, 100]), 'number'],
  ['the unlabelled value is a fraction', [1, 2, 2.5], labelsOf([1, 2]), 'number'],
  ['no row holds a labelled code', [5, 6], labelsOf([99]), 'number'],
  ['the labels repeat the codes', upTo(40), upTo(40).map((n) => [n, `${n}`]), 'number'],
])('where %s, the type follows', async (_, cells, labels, type) => {
  expect((await readOne({ cells, labels })).table.columns[0].type).toBe(type);
});

test('equal labels are told apart by their codes', async () => {
  const labels: [number, string][] = [
    [1, 'Other'],
    [2, 'Other'],
    [3, '5'],
    [4, 'Other (1)'],
  ];
  const { table } = await readOne({ cells: [1, 2, 3, 4, 5], labels });
  expect(spelled(table)).toEqual([['Other (1) (1)', 'Other (2)', '5 (3)', 'Other (1)', '5']]);
});

test('a category read as numbers gives its codes, and keeps its missing values apart', async () => {
  const source = await answered(await read(savFile(SAV)), 'type', 'number', 'sex_at_birth');
  expect(rowsOf(source.table).map(([cell]) => cell)).toEqual([1, 2, '9', null, 3]);
  expect(notice(source, 'codes-as-amounts')).toMatch(/1 for “Woman”/);
  expect((await readSource(source.path, source.reading)).table).toEqual(source.table);
});

test.each<[Omit<SavVariable, 'name'>, string, unknown[]]>([
  [{ cells: [7.5, -9, 3], labels: [[-9, 'Refused']] }, 'text', ['7.5', 'Refused', '3']],
  [{ cells: [20240131, null] }, 'date', ['2024-01-31', null]],
  [{ width: 10, cells: [null, '31/01/2024'] }, 'date', [null, '2024-01-31']],
  [{ width: 10, cells: ['1.5', null, '2'] }, 'number', [1.5, null, 2]],
  [{ cells: [3600], format: [21, 8, 0] }, 'text', ['01:00:00']],
])('the steward can read %j as %s', async (variable, type, cells) => {
  const source = await answered(await readOne({ ...variable, label: 'Kept' }), 'type', type, 'x');
  expect(source.table.columns[0]).toMatchObject({ type, description: 'Kept' });
  expect(rowsOf(source.table).flat()).toEqual(cells);
});

test('strings read as dates can raise a question, and a count of days is not taken for Excel’s', async () => {
  const strings = await answered(
    await readOne({ width: 10, cells: ['01/02/2024'] }),
    'type',
    'date',
    'x',
  );
  expect(questions(strings)).toMatchObject([{ option: 'dateOrder' }]);
  await expect(answered(await readOne({ cells: [21_000] }), 'type', 'date', 'x')).rejects.toThrow(
    /“x” cannot be read as dates or times\. Read it as numbers or text/,
  );
});

test('NA in a string is a label until the steward says that it is blank', async () => {
  const source = await readOne({ width: 2, cells: ['NA', 'DE'] });
  expect(spelled(source.table)).toEqual([['NA', 'DE']]);
  expect(spelled((await answered(source, 'blankWords', 'blank', 'x')).table)).toEqual([
    [null, 'DE'],
  ]);
});

test('withCodes gives what the file stores', async () => {
  const sav = withCodes((await read(savFile(SAV))).table);
  expect(rowsOf(sav, 0, 3).map((row) => [...row.slice(0, 3), ...row.slice(5, 7)])).toEqual([
    [1, 1200.5, '1970-01-01', 'Y', 'Northampton'],
    [2, -9, '99', 'N', 'none'],
    [9, 30000, '1969-12-31', '?', ' Ely'],
  ]);
  const dta = withCodes((await read(dtaFile(DTA, { labelSets: DTA_LABELS }))).table);
  expect(rowsOf(dta, 1, 2).map((row) => [row[0], row[5]])).toEqual([
    [1, 8e307],
    ['.d', '.r'],
  ]);
});

test('withCodes gives a pooled label a code, and keeps a word whose code an amount holds', async () => {
  const [sex, income] = (await read(savFile(SAV))).table.columns;
  const release = tableOf([
    withCells(sex, ['Other', 'Man', null]),
    withCells(income, [-9, 'Refused', '-8']),
  ]);
  expect(rowsOf(withCodes(release))).toEqual([
    [96, -9],
    [2, 'Refused'],
    [null, -8],
  ]);
  expect(newCodeNotices(release)).toMatchObject([
    { message: '“sex_at_birth” gets a new code: 96 for “Other”.' },
  ]);
});
