import { describe, expect, test } from 'vitest';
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

describe('a setting that protects is never lost in silence', () => {
  const COLUMNS = {
    number: numberColumn('x', [1234, 56_789]),
    date: { type: 'date', name: 'x', values: Float64Array.of(0, 864e5), format: {} },
    text: textColumn('x', ['01234', '56789']),
    blank: textColumn('x', [null, null]),
  };
  const merged = { to: 'merged', groups: [{ label: 'low', members: ['01234'] }] };
  const refit = (settings, column, more = {}) =>
    fitRecipe(
      { ...defaultRecipe([{ name: 'x', ...settings }, cost]), ...more },
      tableOf([column, costs]),
    );

  test.each([
    ['number', 'category', { coarsen: { to: 'bands', width: 10 } }, 'text', 'coarsening'],
    ['number', 'group', { coarsen: { to: 'top', top: 90 } }, 'date', 'coarsening'],
    ['date', 'category', { coarsen: { to: 'year' } }, 'text', 'coarsening'],
    ['date', 'date', { coarsen: { to: 'year' } }, 'blank', 'coarsening'],
    ['text', 'category', { coarsen: { to: 'prefix', length: 2 } }, 'number', 'coarsening'],
    ['text', 'category', { coarsen: merged }, 'number', 'coarsening'],
    ['number', 'category', { max: 90 }, 'text', 'bounds'],
    ['number', 'category', { decimals: -3 }, 'text', 'rounding'],
  ])('%s as %s with %j is dropped when it is %s', (type, role, settings, now, lost) => {
    const { recipe, notices } = refit({ type, role, ...settings }, COLUMNS[now]);
    expect(recipe.columns[0]).toMatchObject({ role: 'drop', ...settings });
    expect(notices[0].message).toContain(`Its ${lost} cannot be carried over`);
  });

  test('a prefix follows numbers that turned into text', () => {
    const settings = { role: 'category', coarsen: { to: 'prefix', length: 2 } };
    const { recipe } = refit({ type: 'number', ...settings }, COLUMNS.text);
    expect(recipe.columns[0]).toMatchObject(settings);
  });

  test.each(Object.keys(COLUMNS))('a dropped column stays dropped as %s', (now) => {
    const type = now === 'number' ? 'date' : 'number';
    expect(refit({ type, role: 'drop' }, COLUMNS[now]).recipe.columns[0].role).toBe('drop');
  });

  test('a role given afterwards meets the coarsening, and stops', () => {
    const { recipe } = refit({ type: 'date', role: 'date', coarsen: { to: 'year' } }, COLUMNS.text);
    recipe.columns[0].role = 'category';
    expect(() => checkRecipe(tableOf([COLUMNS.text, costs]), recipe)).toThrow(/coarsened/);
  });

  test('a merged label in other capitals stays merged', () => {
    const coarsen = { to: 'merged', groups: [{ label: 'Infection', members: ['HIV'] }] };
    const column = textColumn('x', ['hiv', 'Asthma']);
    const { recipe } = refit({ type: 'text', role: 'category', coarsen }, column);
    expect(recipe.columns[0].coarsen.groups[0].members).toEqual(['HIV', 'hiv']);
  });

  test('a renamed id, and a rule on a renamed column, are each reported', () => {
    const rulesAdded = [{ relation: 'order', columns: ['cost', 'price'] }];
    const { notices } = refit({ type: 'text', role: 'unit' }, wards, { rulesAdded });
    expect(notices.map(({ code }) => code)).toEqual(
      expect.arrayContaining(['missing-unit', 'missing-rule']),
    );
  });
});
