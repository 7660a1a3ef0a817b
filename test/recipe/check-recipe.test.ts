import { expect, test } from 'vitest';
import { InputError } from '../../core/base/errors.ts';
import { checkRecipe } from '../../core/recipe/check-recipe.ts';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { dateColumn, numberColumn, tableOf, textColumn } from '../../core/table/build.ts';

const table = tableOf([
  numberColumn('cost', [1]),
  dateColumn('day', ['2020-01-01']),
  textColumn('ward', ['a']),
]);

const checking = (changes) => () => {
  const columns = table.columns.map(({ name, type }) => {
    return { name, type, role: type === 'text' ? 'category' : type, ...changes[name] };
  });
  checkRecipe(table, defaultRecipe(columns));
};

test.each([
  [{ cost: { min: 0.2, max: 1.4, decimals: 0, missingCodes: [-99] } }],
  [{ day: { missingCodes: ['1900-01-01', '1900-01-01T00:00:00', '00:00:00'] } }],
  [{ cost: { role: 'drop', min: 2, max: 1 }, ward: { role: 'id' } }],
])('accepts %j', (changes) => expect(checking(changes)).not.toThrow());

test.each([
  [{ cost: { name: 'price' } }, /another table.*“cost” and “price”/],
  [{ cost: { type: 'text', role: 'category' } }, /another table.*“cost”/],
  [{ ward: { role: 'number' } }, /“ward” holds text/],
  [{ cost: { role: 'date' } }, /“cost” holds numbers/],
  [{ cost: { min: 2, max: 1 } }, /lower bound above/],
  [{ cost: { min: 0.2, max: 0.4, decimals: 0 } }, /no value between/],
  [{ cost: { decimals: 1.5 } }, /decimals/],
  [{ cost: { missingCodes: ['none'] } }, /“none” cannot be/],
  [{ day: { missingCodes: ['1.1.1900'] } }, /a date such as/],
  [{ cost: { role: 'drop' }, day: { role: 'drop' }, ward: { role: 'id' } }, /nothing is left/],
])('refuses %j', (changes, message) => {
  expect(checking(changes)).toThrow(InputError);
  expect(checking(changes)).toThrow(message);
});
