import { describe, expect, test } from 'vitest';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import {
  answered,
  cells,
  lines,
  names,
  notice,
  read,
  readColumn,
  rows,
  zipOf,
} from './fixtures.ts';

const BODY = ['1,34,x', '2,51,y', '3,27,x', '4,60,y'];
const ROWS = BODY.map((line) => line.split(',').map((field) => Number(field) || field));

describe('separated by spaces', () => {
  test('R’s write.table, with row names and text', async () => {
    const source = await read(
      lines('"town" "sex" "age"', '"1" "St Ives" "f" 34', '"2" "Ely" "m" 51'),
    );
    expect(names(source)).toEqual(['Column A', 'town', 'sex', 'age']);
    expect(rows(source)[0]).toEqual([1, 'St Ives', 'f', 34]);
  });

  test('mostly codes, with no header', async () => {
    const source = await read(lines('A11 6 A34 A43', 'A12 48 A32 A43', 'A11 12 A34 A46'));
    expect(cells(source, 1)).toEqual([6, 48, 12]);
  });

  test('numbers with exponents', async () => {
    const source = await read(lines('1.5e-01 2.0e+00', '2.5e-01 3.0e+00', '3.5e-01 4.0e+00'));
    expect(cells(source, 1)).toEqual([2, 3, 4]);
  });

  test('but not a list of addresses', async () => {
    const source = await read(lines('home address', '1 High Street', '2 Low Road', '3 Mill Lane'));
    expect(names(source)).toEqual(['home address']);
  });
});

describe('above the data', () => {
  test.each([
    [
      'comments that hold commas',
      ['# made by a, b, c', '# seeds 1,2,3', 'id,age,arm'],
      'rows 1 to 2',
    ],
    ['the name of a pandas index', ['id,age,arm', 'subject,,'], 'row 2'],
    ['the rule that psql draws', ['id,age,arm', '---+----+---'], 'row 2'],
  ])('%s', async (_, top, leftOut) => {
    const source = await read(lines(...top, ...BODY));
    expect([names(source), rows(source)]).toEqual([['id', 'age', 'arm'], ROWS]);
    expect(notice(source, 'rows-left-out')).toContain(leftOut);
  });

  test('a title straight over rows with no header', async () => {
    const source = await read(lines('Test set', ...BODY));
    expect(rows(source)).toEqual(ROWS);
    expect(notice(source, 'rows-left-out')).toContain('“Test set”');
  });

  test('a survey’s second header row, whose words recur as answers', async () => {
    const body = ['11,Bus,,34', '12,,Car,51', '13,Bus,Car,27'];
    const source = await read(lines('Respondent,Travel,,Age', ',Bus,Car,', ...body));
    expect(names(source)).toEqual(['Respondent', 'Travel Bus', 'Travel Car', 'Age']);
    expect(cells(source)).toEqual([11, 12, 13]);
  });
});

describe('ticked answers such as 1,3', () => {
  const survey = (...answers) => read(lines('id,q', ...answers.map((a, i) => `p${i},"${a}"`)));

  test('are text where some cell lists three', async () => {
    const answers = ['1,2', '1,3', '2', '3', '1,2,3'];
    expect(cells(await survey(...answers), 1)).toEqual(answers);
  });

  test('are pointed out where they could be decimals', async () => {
    const source = await survey('1,2', '2,4', '3');
    expect(notice(source, 'lists-as-numbers')).toContain('“q”');
    expect(cells(await answered(source, 'type', 'text', 'q'), 1)).toEqual(['1,2', '2,4', '3']);
  });

  test('are decimals where some pair does not rise', async () => {
    const source = await survey('1,2', '4,1', '3');
    expect([cells(source, 1), source.notices]).toEqual([[1.2, 4.1, 3], []]);
  });
});

test('5e-04 among decimal commas, as write.csv2 has it, is no decimal point', async () => {
  const source = await readColumn(['0,25', '5e-04', '1e+05', '1,500']);
  expect([cells(source), source.notices]).toEqual([[0.25, 0.0005, 100_000, 1.5], []]);
});

test('a dash for the cents is no minus sign', async () => {
  expect(cells(await readColumn(['52,-', '1.200,- €', '7,50', '3,50-']))).toEqual([
    52, 1200, 7.5, -3.5,
  ]);
});

test('ids such as 207a are not blanked among plain ones', async () => {
  const ids = [...Array.from({ length: 40 }, (_, i) => String(100 + i)), '207a', '207b'];
  expect(cells(await readColumn(ids))).toEqual(ids);
});

test('-0 is read as 0', async () => {
  expect(cells(await readColumn(['-0.0', '1.5']))).toEqual([0, 1.5]);
});

test.each([
  ['the shuffled index of a pandas sample is dropped', [',age'], 'drop'],
  ['the same numbers in a file with no header are kept', [], 'number'],
])('%s', async (_, header, role) => {
  const { table } = await read(lines(...header, '4117,34', '208,51', '2882,27'));
  expect(proposeRecipe(table).recipe.columns[0].role).toBe(role);
});

describe('below the data', () => {
  const PEOPLE = ['id,age,pay', '1,34,210', '2,51,400', '3,27,150', '4,61,330'];

  test('means and spreads with no label are left out where they stand apart', async () => {
    const source = await read(lines(...PEOPLE, '', ',43.25,272.5', ',15.5,113.2'));
    expect(cells(source)).toEqual([1, 2, 3, 4]);
    expect(notice(source, 'rows-left-out')).toContain('rows 7 to 8');
  });

  test('a person with no id is data, even after a gap', async () => {
    expect(cells(await read(lines(...PEOPLE, '', ',40.5,310.5')), 1)).toContain(40.5);
  });

  test('the unused rows of a form are pointed out', async () => {
    const source = await read(lines(...PEOPLE, '5,,#DIV/0!', '6,,#DIV/0!', '7,,'));
    expect(notice(source, 'unused-rows')).toMatch(/rows 6 to 8.*3 more rows/);
    expect(cells(await answered(source, 'footerRows', 3))).toEqual([1, 2, 3, 4]);
  });
});

test.each([
  ['three sections', 'number', '0.00;(0.00);-'],
  ['a section for text', 'text', '0.00;(0.00)'],
])('an ods format with %s keeps its negative one', async (_, kind, code) => {
  const digits = '<number:number number:decimal-places="2"/>';
  const text = (literal) => `<number:text>${literal}</number:text>`;
  const map = (test, name) =>
    `<style:map style:condition="value()${test}0" style:apply-style-name="${name}"/>`;
  const row = (attributes, content = '') =>
    `<table:table-row><table:table-cell ${attributes}>${content}</table:table-cell></table:table-row>`;
  const content = `<office:document-content><office:automatic-styles>
    <number:number-style style:name="P0">${digits}</number:number-style>
    <number:number-style style:name="P1">${text('(')}${digits}${text(')')}</number:number-style>
    <number:${kind}-style style:name="N">${text('-')}${map('&gt;', 'P0')}${map('&lt;', 'P1')}</number:${kind}-style>
    <style:style style:name="c" style:family="table-cell" style:data-style-name="N"/>
    </office:automatic-styles><office:body><office:spreadsheet><table:table table:name="S">
    ${row('office:value-type="string"', '<text:p>pay</text:p>')}
    ${row('table:style-name="c" office:value-type="float" office:value="-2.5"')}
    </table:table></office:spreadsheet></office:body></office:document-content>`;
  const mimetype = 'application/vnd.oasis.opendocument.spreadsheet';
  const source = await read(zipOf({ mimetype, 'content.xml': content }));
  expect(cells(source)).toEqual([-2.5]);
  expect(source.table.columns[0]).toMatchObject({ format: { code } });
});
