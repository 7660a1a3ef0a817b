import { expect, test } from 'vitest';
import { checkRecipe } from '../../core/recipe/check-recipe.ts';
import { fitRecipe } from '../../core/recipe/fit.ts';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { columnOf } from './columns.ts';

const cost = { name: 'cost', type: 'number', role: 'number', min: 0, missingCodes: [-99] };
const ward = { name: 'ward', type: 'text', role: 'group', missingCodes: ['9', 'none'] };
const saved = { ...defaultRecipe([cost, ward]), variant: 'J', groupSize: 50 };
const costs = numberColumn('cost', [1.5, 2]);
const wards = textColumn('ward', ['a', 'b']);

function fit(...columns) {
  const table = tableOf(columns);
  const { recipe, reasons, notices } = fitRecipe(saved, table);
  checkRecipe(table, recipe);
  expect(reasons).toHaveLength(columns.length);
  return { recipe, changes: notices.map(({ code, column }) => `${code} ${column}`) };
}

test("settings follow their columns into the table's order", () => {
  expect(fit(wards, costs)).toEqual({ recipe: { ...saved, columns: [ward, cost] }, changes: [] });
});

test('a new column is dropped, however harmless, and a missing one reported', () => {
  const { recipe, changes } = fit(costs, numberColumn('__proto__', [0.1, 0.2]));
  expect(recipe.columns[1]).toEqual({ name: '__proto__', type: 'number', role: 'drop' });
  expect(changes).toEqual(['new-column __proto__', 'missing-column ward']);
});

test('numbers that turned into text are dropped', () => {
  const { recipe, changes } = fit(textColumn('cost', ['ask', 'low']), wards);
  expect(recipe.columns[0]).toMatchObject({ type: 'text', role: 'drop' });
  expect(changes).toEqual(['retyped-column cost']);
});

test('a retyped column keeps a role and the codes that still fit', () => {
  const { recipe, changes } = fit(costs, numberColumn('ward', [1, 9]));
  expect(recipe.columns[1]).toEqual({ ...ward, type: 'number', missingCodes: [9] });
  expect(changes).toEqual(['retyped-column ward']);
});

test('a column that is blank this time stays in the release', () => {
  expect(fit(textColumn('cost', [null, null]), wards).recipe.columns[0].role).toBe('category');
});

test('only missing codes that the recipe lacks raise a notice', () => {
  const withCode = (code) => columnOf('cost', (random, row) => (row % 9 ? random.below(50) : code));
  expect(fit(withCode(-99)).changes).toEqual(['missing-column ward']);
  expect(fit(withCode(-999)).changes).toContain('suspected-missing-code cost');
});
