import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateColumn, numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { conditionOn } from '../../core/workflow/leave-out/condition.ts';
import { conditionIn, conditionText } from '../../renderer/open/leave-out/condition.ts';

const ODD = 'Ward [main]';
const table = tableOf([
  numberColumn('Age', [-1.5, 18, 40, null]),
  textColumn(ODD, ['"A", [B]', 'C', null, 'C']),
  dateColumn('Seen', ['2024-02-28T23:59', '2024-02-29T00:00', '2024-02-29T12:00', null]),
]);
const types = new Map(table.columns.map(({ name, type }) => [name, type]));
const clause = ([column, test, value = '']) => ({ column, test, value });

test.each([
  ['AND', [['Age', '>=', '18']], [1, 2]],
  ['AND', [['Age', '=', '-1.5']], [0]],
  ['AND', [[ODD, '=', '"A", [B]']], [0]],
  ['AND', [['Seen', '>=', '2024-02-29']], [1, 2]],
  ['AND', [['Seen', '<', '2024-02-29']], [0]],
  [
    'AND',
    [
      [ODD, 'filled'],
      ['Age', '<', '40'],
    ],
    [0, 1],
  ],
  [
    'OR',
    [
      [ODD, 'blank'],
      ['Age', 'blank'],
    ],
    [2, 3],
  ],
])('%s of %j keeps the rows %j, and comes back as the same menus', (join, clauses, rows) => {
  const condition = { join, clauses: clauses.map(clause) };
  const where = conditionText(condition, types);
  expect([0, 1, 2, 3].filter(conditionOn(table, where))).toEqual(rows);
  expect(conditionIn(where, types)).toEqual(condition);
});

test('an unfinished clause counts for nothing', () => {
  expect(conditionText({ join: 'AND', clauses: [clause(['Age', '>='])] }, types)).toBeUndefined();
});

test.each([
  '[Age]*2>30',
  'NOT([Age]>3)',
  'AND([Age]>1,OR([Age]<3,[Age]=9))',
  '[Gone]=1',
  '[Age]',
  '1=1',
])('menus are not offered for %s', (where) => expect(conditionIn(where, types)).toBeUndefined());

test('any label comes back', () => {
  const text = fc.string({ minLength: 1, unit: fc.constantFrom(...'a"[](),\'=<1') });
  const comesBack = (value) => {
    const condition = {
      join: 'OR',
      clauses: [clause([ODD, '<>', value]), clause([ODD, '=', value])],
    };
    expect(conditionIn(conditionText(condition, types), types)).toEqual(condition);
  };
  fc.assert(fc.property(text, comesBack), { seed: 1 });
});
