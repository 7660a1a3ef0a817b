import { describe, expect, test } from 'vitest';
import { answered, cells, lines, names, notice, read, rows } from '../fixtures.ts';

const HEADER = 'name,ward,age,pay';
const BODY = ['Al,east,31,10.5', 'Bo,west,45,20', 'Cy,east,27,35', 'Di,west,52,8', 'Ed,east,39,14'];
const PEOPLE = ['Al', 'Bo', 'Cy', 'Di', 'Ed'];

describe('above the data', () => {
  test.each<[string, string[], number]>([
    ['a title', ['Staff list', HEADER], 2],
    ['a title and a gap', ['Staff list,,,', ',,,', HEADER], 3],
    ['a title with commas', ['Staff, by ward, 2024', '', HEADER], 3],
    ['export details', ['Exported:,2024-01-31', 'Rows,5', 'By,someone', '', HEADER], 5],
    ['comments', ['# made by a script', '# version 2', HEADER], 3],
    ['group names that the names do not need', ['Person,,Facts,', HEADER], 2],
    ['units', [HEADER, ',,years,EUR'], 1],
    ['one unit', [HEADER, ',,,(EUR)'], 1],
    ['dashes', [HEADER, '----,----,---,---'], 1],
    ['the questions of a survey', [HEADER, 'Who?,Where?,How old?,How much?'], 1],
  ])('%s', async (_, top, headerRow) => {
    const source = await read(lines(...top, ...BODY));
    expect(source.headerRow).toBe(headerRow);
    expect(names(source)).toEqual(HEADER.split(','));
    expect(cells(source)).toEqual(PEOPLE);
    expect(source.rowNumbers[0]).toBe(top.length + 1);
    expect(notice(source, 'rows-left-out')).not.toBe('');
  });

  test.each<[string, string[], string[]]>([
    [
      'groups over repeated names',
      [',Before,,After,', 'id,sys,dia,sys,dia'],
      ['id', 'Before sys', 'Before dia', 'After sys', 'After dia'],
    ],
    [
      'names in the upper row',
      ['id,age,Pressure,,bmi', ',,sys,dia,'],
      ['id', 'age', 'Pressure sys', 'Pressure dia', 'bmi'],
    ],
    ['years', ['id,2019,2020,2021,2022'], ['id', '2019', '2020', '2021', '2022']],
    ['blank and repeated names', [',a,a,a (2),'], ['Column A', 'a', 'a (3)', 'a (2)', 'Column E']],
    ['uneven years', ['id,1990,2000,2005,2022'], ['id', '1990', '2000', '2005', '2022']],
    ['positions', ['0,1,2,3,4'], [...'01234']],
    ['mostly numbers', ['id,5,10,25,50'], ['id', '5', '10', '25', '50']],
    ['no name for row names', ['a,b,c,d'], ['Column A', ...'abcd']],
    ['some numbers', ['id,age,1,2,3'], ['id', 'age', '1', '2', '3']],
    ['words that look blank', ['id,na,x,n/a,unknown'], ['id', 'na', 'x', 'n/a', 'unknown']],
    ['nothing', [], ['Column A', 'Column B', 'Column C', 'Column D', 'Column E']],
  ])('a header of %s', async (_, top, expected) => {
    const source = await read(
      lines(...top, '1,120,80,118,79', '2,131,85,125,82', '3,110,70,112,71'),
    );
    expect(names(source)).toEqual(expected);
    expect(cells(source)).toEqual([1, 2, 3]);
  });

  test.each([
    ['Zo,east,<5,unknown'],
    ['Zo,east,ill,7'],
    ['Zo,east,NA,NA'],
    ['Zo,east,ill,away'],
    ['Zo,,,'],
  ])('the first row %s is data', async (first) => {
    expect(cells(await read(lines(HEADER, first, ...BODY)))).toEqual(['Zo', ...PEOPLE]);
  });

  test('a table of words has a header, unless its first row recurs', async () => {
    const body = ['m,east', 'f,west', 'm,west', 'f,east'];
    expect((await read(lines('Survey', 'sex,ward', ...body))).headerRow).toBe(2);
    expect((await read(lines(...body))).table.rowCount).toBe(4);
  });

  test('rising years in every row are data', async () => {
    const source = await read(lines('Al,1990,2005', 'Bo,1985,2011'));
    expect([source.headerRow, cells(source)]).toEqual([null, ['Al', 'Bo']]);
  });

  test('details above a table of two columns are not its header', async () => {
    const source = await read(
      lines('Report,Staff', 'Year,2024', '', 'age,pay', '31,10', '45,20', '27,35'),
    );
    expect(names(source)).toEqual(['age', 'pay']);
  });

  test('each guess can be corrected', async () => {
    const source = await read(lines(HEADER, ',,years,EUR', ...BODY));
    const joined = await answered(source, 'headerHeight', 2);
    expect(names(joined)).toEqual(['name', 'ward', 'age years', 'pay EUR']);
    expect((await answered(source, 'skipRows', 0)).table.rowCount).toBe(6);
    expect((await answered(source, 'footerRows', 2)).table.rowCount).toBe(3);
    expect(names(await answered(source, 'headerRow', 3))).toEqual(BODY[0].split(','));
    expect((await answered(source, 'headerRow', 0)).table.rowCount).toBe(7);
    await expect(answered(source, 'headerRow', 99)).rejects.toThrow(/past the last row, 7/);
    expect(() => answered(source, 'headerRow', 'x')).toThrow(/whole number/);
  });
});

describe('below the data', () => {
  test.each([
    [['Total,,194,87.5']],
    [[',Grand total,,87.5']],
    [[',,194,87.5']],
    [['Total (5 people),,,87.5', 'Mean,,38.8,17.5']],
    [['Average,,38.8,17.5']],
    [['', 'Counted in March']],
    [['Source: the staff register']],
    [['* provisional', 'n =,5']],
    [['Total,,194,87.5', '', 'Exported:,2024-01-31']],
    [['These figures must not leave the department']],
    [['(5 rows affected)']],
    [['Taken from the register, cleaned, and checked']],
    [['Ensemble,,194,87.5']],
    [['Note: ages, pay, and wards are as of March']],
  ])('%j is left out, with a notice', async (footer) => {
    const source = await read(lines(HEADER, ...BODY, ...footer));
    expect(cells(source)).toEqual(PEOPLE);
    expect(notice(source, 'rows-left-out')).toMatch(/below the table: rows? [78]/);
  });

  test.each([
    [['Fa,,,', 'Gu,,,']],
    [['Fa,east,,', ',west,,']],
    [['', 'Fa,east,33,9']],
    [[',,33,']],
    [['Fa,,unknown,']],
    [['Fa,,ill,']],
    [['Fa,north,ill,away']],
    [['Max,east,52,35']],
    [['Total knee,west,70,12']],
    [['Fa,total,33,9']],
    [['NA,NA,NA,NA']],
  ])('%j is data', async (tail) => {
    const source = await read(lines(HEADER, ...BODY, ...tail));
    expect(source.table.rowCount).toBe(5 + tail.filter(Boolean).length);
    expect(notice(source, 'rows-left-out')).toBe('');
  });

  test('a label "Total" that other rows hold too is data', async () => {
    const source = await read(
      lines('surgery,age', 'Total,61', 'Partial,55', 'Total,70', 'Total,66'),
    );
    expect(source.table.rowCount).toBe(4);
  });

  test('totals are found where the names are the last column', async () => {
    const source = await read(lines('n,name', '1,Al', '5,Bo', '2,Cy', '3,Total'));
    expect(cells(source)).toEqual([1, 5, 2]);
  });

  test('a last id with nothing beside it is data', async () => {
    const source = await read(lines('id,a,b', '1,5,6', '2,7,8', '3,1,1', '4,2,2', '10,,'));
    expect(cells(source)).toEqual([1, 2, 3, 4, 10]);
  });
});

describe('among the data', () => {
  test('blank rows and columns are passed over', async () => {
    const source = await read(lines('', ',a,,b', ',1,,2', '', ',3,,4'));
    expect(rows(source)).toEqual([
      [1, 2],
      [3, 4],
    ]);
    expect([...source.rowNumbers]).toEqual([3, 5]);
    expect(notice(source, 'blank-rows')).toContain('1 blank row');
  });

  test('a repeated header is left out, and a subtotal pointed out', async () => {
    const source = await read(lines(HEADER, ...BODY, 'Subtotal,,194,87.5', HEADER, ...BODY));
    expect(notice(source, 'rows-left-out')).toContain('repeats of the header: row 8');
    expect(notice(source, 'totals-inside')).toContain('row 7');
    expect(source.table.rowCount).toBe(11);
  });
});

test.each(['Asthma,north,31', 'Gout,south,'])(
  'a person who is skipped describes nothing: %s',
  async (row) => {
    const { table } = await read(
      lines('diagnosis,region,age', row, 'Flu,south,45', 'Cold,west,52'),
      { skipRows: 1 },
    );
    expect(table.columns.filter(({ description }) => description)).toEqual([]);
  },
);

test('a row of questions under the names describes the columns', async () => {
  const { table } = await read(
    lines('Q1,Q2', 'How old are you?,How many rooms?', '31,2', '45,3', '52,4'),
  );
  expect(table.columns.map(({ description }) => description)).toEqual([
    'How old are you?',
    'How many rooms?',
  ]);
});
