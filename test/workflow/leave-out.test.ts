import { describe, expect, test } from 'vitest';
import { leaveOut, proposeRecipe, readIdList, readSource, rowsOf } from '../../core/index.ts';
import { conditionColumns } from '../../core/wording/left-out.ts';
import { savFile } from '../formats/labelled/sav-file.ts';
import { workbookOf } from '../linked/study.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf } from './people.ts';

const file = scratchFiles();
const twelve = Array.from({ length: 12 }, (_, at) => at + 1);

/** Leaves people out of these rows, under these roles. The first column is there to tell which stay. */
async function left(rows, roles, { list, name = 'list.csv', by, ...settings } = {}) {
  const source = await readSource(file('source.csv', csvOf(rows)));
  const proposed = proposeRecipe(source.table, source.reading).recipe;
  const columns = proposed.columns.map(({ name, type }) => ({
    name,
    type,
    role: roles[name] ?? (type === 'text' ? 'category' : type),
  }));
  const ids = list === undefined ? undefined : { ...(await readIdList(file(name, list))), by };
  const recipe = { ...proposed, columns, units: { by: [] }, ...settings };
  const { source: kept, leftOut } = leaveOut(source, recipe, ids);
  const staying = rowsOf(kept.table).map(([first]) => first);
  return {
    ...leftOut,
    kept,
    gone: rows
      .slice(1)
      .map(([first]) => first)
      .filter((n) => !staying.includes(n)),
  };
}

const CODES = [['n', 'Patient id'], ...twelve.map((n) => [n, `AB${100 + n}`])];
const PADDED = [['n', 'Patient id'], ...twelve.map((n) => [n, `00${100 + n}`])];
const NUMBERS = [['n', 'Patient id'], ...twelve.map((n) => [n, 100 + n])];
const ID = { 'Patient id': 'id' };

describe('a list', () => {
  test.each([
    ['case and spaces', CODES, 'patient_id\n ab102 \nAb 105\n'],
    ['no heading', CODES, 'AB102\nAB105\n'],
    ['a heading of its own', CODES, 'Withdrawn\nAB102\nAB105\n'],
    ['one line', CODES, 'AB102, AB105\n'],
    ['gaps and repeats', CODES, 'AB102\n\nAB105\nab102\n'],
    ['further columns', CODES, 'Date,Who,Why\n2024-01-02,AB102,moved\n2024-02-03,AB105,ill\n'],
    ['lost zeros', PADDED, '102\n0105\n'],
    ['zeros that the source lost', NUMBERS, '00102\n105.0\n'],
    ['a workbook', PADDED, workbookOf({ List: [[102], ['105']], Empty: [] })],
    ['an SPSS file', NUMBERS, savFile([{ name: 'who', cells: [102, 105] }])],
  ])('finds its people despite %s', async (_, rows, list) => {
    const result = await left(rows, ID, { list });
    expect(result.gone).toEqual([2, 5]);
    expect(result.list).toEqual({ by: ['Patient id'], rows: 2, idCount: 2, unmatched: [] });
  });

  test('may have one id', async () => {
    expect((await left(CODES, ID, { list: 'AB107' })).gone).toEqual([7]);
  });

  test('shows the ids that match no one, the first included', async () => {
    const { list } = await left(CODES, ID, { list: 'AB9\nAB102\nAB1O5\n' });
    expect(list).toMatchObject({ idCount: 3, unmatched: ['AB9', 'AB1O5'] });
  });

  test.each([
    ['matches no one', 'X1\nX2\n', /No id on the list .* matches anyone in “Patient id”/],
    ['is empty', '\n', /The list “list.csv” cannot be used/],
    ['has two sheets', workbookOf({ May: [['AB101']], June: [['AB102']] }), /“May” and “June”/],
    ['has two columns of ids', 'AB101,AB102\nAB103,AB104\n', /Several columns of the list/],
  ])('is refused if it %s', async (_, list, message) => {
    await expect(left(CODES, ID, { list })).rejects.toThrow(message);
  });

  test('that fits two columns needs a heading or a choice', async () => {
    const rows = [['n', 'case', 'person'], ...twelve.map((n) => [n, n, 13 - n])];
    const roles = { case: 'id', person: 'drop' };
    await expect(left(rows, roles, { list: '1\n2\n' })).rejects.toThrow(/“case” and “person”/);
    expect((await left(rows, roles, { list: 'Person\n1\n2\n' })).gone).toEqual([11, 12]);
    expect((await left(rows, { case: 'id' }, { list: 'person\n1\n2\n' })).gone).toEqual([11, 12]);
    expect((await left(rows, roles, { list: '1\n2\n', by: ['case'] })).gone).toEqual([1, 2]);
  });

  const GROUPS = [
    ['n', 'group', 'card'],
    ...twelve.map((n) => [n, `G${Math.ceil(n / 3)}`, `C${n}`]),
  ];

  test.each([
    ['person', [4, 5, 6]],
    [undefined, [4, 5, 6]],
    ['household', [5]],
  ])('of another id takes, of the unit %s, the rows %j', async (kind, gone) => {
    const settings = { list: 'C5\n', units: { by: ['group'], kind } };
    expect((await left(GROUPS, { group: 'unit', card: 'drop' }, settings)).gone).toEqual(gone);
  });

  test('takes the rows under an id that is written once, and a condition keeps their owner', async () => {
    const rows = GROUPS.map(([n, group]) => [n, n === 'n' || n % 3 === 1 ? group : '']);
    const { gone, kept } = await left(rows, { group: 'unit' }, { list: 'g2', where: '[n]<>7' });
    expect(gone).toEqual([4, 5, 6, 7]);
    expect(rowsOf(kept.table, 3, 1)).toEqual([[8, 'G3']]);
  });

  test('needs every part of an id of two columns', async () => {
    const rows = [['n', 'area', 'home'], ...twelve.map((n) => [n, Math.ceil(n / 4), 1 + (n % 2)])];
    const roles = { area: 'unit', home: 'unit' };
    expect((await left(rows, roles, { list: 'home,area\n1,02\n' })).gone).toEqual([6, 8]);
    await expect(left(rows, roles, { list: 'home\n1\n' })).rejects.toThrow(/needs each of them/);
  });
});

describe('a condition', () => {
  const ROWS = [
    ['n', 'age', 'ward', 'seen'],
    ...twelve.map((n) => [
      n,
      n === 12 ? '' : 10 * n,
      n < 3 ? 'Private' : 'Open',
      `2024-01-${10 + n}`,
    ]),
  ];

  test.each([
    ['[age]>=30', [1, 2, 12]],
    ['OR(ISBLANK([age]),[age]>=30)', [1, 2]],
    ['[ward]<>"private"', [1, 2]],
    ['AND([seen]<=DATE(2024,1,20),[n]<>4)', [4, 11, 12]],
  ])('%s leaves out %j', async (where, gone) => {
    expect(await left(ROWS, {}, { where })).toMatchObject({ gone, failingRows: gone.length });
  });

  test('leaves no label behind, and keeps the spreadsheet’s row numbers', async () => {
    const { kept } = await left(ROWS, {}, { where: '[n]>2' });
    expect(kept.table.columns[2].labels).toEqual(['Open']);
    expect(kept.rowNumbers[0]).toBe(4);
  });

  test.each([
    ['[agee]>1', /The condition has a mistake at character 1.*Did you mean “age”/],
    ['[seen]<>"2024-01-12"', /Write a date as DATE/],
    ['[age]<>"1,5"', /Write a number/],
    ['1=1', /names no column/],
    ['[age]>80', /would leave 3 rows of 12/],
  ])('%s is refused', async (where, message) => {
    await expect(left(ROWS, {}, { where })).rejects.toThrow(message);
  });

  test('is shared by its columns alone', () => {
    expect(conditionColumns('AND([name]<>"[Ann] ""A""",[a\'[1\']]>2,[name]<>"")')).toEqual([
      'name',
      'a[1]',
    ]);
  });
});
