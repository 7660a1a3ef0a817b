import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CancelledError } from '../../core/base/errors.ts';
import { profileColumn } from '../../core/recipe/profile.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { rolesFor } from '../../core/recipe/roles.ts';
import { parseRecipe, recipeText } from '../../core/recipe/storage.ts';
import { dateColumn, numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { amounts, between, columnOf, digits, oneOf, proposalFor, roleOf } from './columns.ts';

const tailingCount = (random) => Math.floor(-1.2 * Math.log(random.uniform()));

describe('whole numbers', () => {
  test.each([0, 1])(
    'two codes from %i are given no meaning that the source does not state',
    (low) => {
      const { recipe, reasons } = proposeRecipe(tableOf([columnOf('trt', between(low, low + 1))]));
      expect(recipe.columns[0].role).toBe('category');
      expect(reasons[0]).toMatch(/^Only (two|2) .*codes, so not averaged\.$/);
    },
  );

  test.each([
    ['roof', oneOf(2, 4, 5, 6, 9)],
    ['q17', between(1, 5)],
    ['over 50 years', between(0, 1)],
    ['age group', between(1, 18)],
    ['state', between(1, 56)],
    ['Beruf', between(100, 260)],
    ['diagnosis', between(1, 500)],
    ['icd9', oneOf(250.01, 401.9, 428, 414.01)],
    ['discharge_disposition_id', between(1, 26)],
    ['type of housing', between(1, 14)],
    ['ZIP', between(10_000, 99_999)],
    ['PLZ', between(1000, 9999)],
    ['code postal', (random) => `0${digits(random, 4)}`],
  ])('%s is a category', (name, cell) => expect(roleOf(name, cell)).toBe('category'));

  test.each([
    ['age', between(25, 30)],
    ['number of children', between(0, 4)],
    ['nBabies', between(0, 4)],
    ['Anzahl Kinder', between(0, 4)],
    ['pain score', between(1, 5)],
    ['year', between(2019, 2022)],
    ['wave', oneOf(1990, 2000, 2010)],
    ['k618', tailingCount],
    ['karnofsky', oneOf(50, 60, 70, 80, 90, 100)],
    ['education', between(8, 17)],
    ['time_in_hospital', between(1, 14)],
    ['number_diagnoses', between(1, 9)],
    ['age at diagnosis', between(20, 80)],
    ['cost per group', between(20, 80)],
    ['state tax', amounts(40)],
    ['zip population', amounts(9000)],
    ['COD', (random) => 5 + 90 * random.uniform()],
    ['cd4', between(200, 400)],
  ])('%s is a number', (name, cell) => expect(roleOf(name, cell)).toBe('number'));
});

test('constant and blank columns are kept, whatever they are called', () => {
  const { recipe } = proposalFor(
    numberColumn('id', [7, 7, 7]),
    textColumn('name', ['x', null, 'x']),
    textColumn('e-mail', [null, null, null]),
    dateColumn('born', [null, null, null]),
  );
  expect(recipe.columns.map(({ role }) => role)).toEqual([
    'number',
    'category',
    'category',
    'date',
  ]);
});

test('the proposal carries the reading options and the default settings', () => {
  const { recipe } = proposeRecipe(tableOf([numberColumn('x', [1.5, 2])]), { sheet: 'May' });
  expect(recipe).toMatchObject({ reading: { sheet: 'May' }, variant: 'O', mode: 'realistic' });
});

test('it can be cancelled', () => {
  const cancel = () => {
    throw new CancelledError();
  };
  expect(() => proposeRecipe(tableOf([numberColumn('x', [1])]), {}, cancel)).toThrow(
    CancelledError,
  );
});

describe('missing codes', () => {
  const mixed = (code, cell) => (random, row) => (row % 20 === 0 ? code : cell(random));

  test.each([
    ['income', mixed(-99, amounts(3e4)), [-99]],
    ['age', mixed(999, between(18, 90)), [999]],
    ['days ill', mixed(-1, between(0, 30)), [-1]],
    ['days ill', (r, row) => [77, 99][row % 30] ?? r.below(31), [77, 99]],
    ['temperature', mixed(-999.9, between(-20, 30)), [-999.9]],
    ['BMI', mixed(0, between(17, 45)), [0]],
    ['x1', mixed(0, between(100, 140)), [0]],
    ['income', mixed(0, amounts(3e4)), []],
    ['age', between(0, 99), []],
    ['mood score', between(-3, 3), []],
    ['weight change', between(-12, 12), []],
  ])('in %s, case %#', (name, cell, codes) => {
    const column = columnOf(name, cell);
    const { recipe, notices } = proposalFor(column);
    expect(profileColumn(column).suspectedCodes).toEqual(codes);
    expect(notices.map(({ code }) => code)).toEqual(codes.length ? ['suspected-missing-code'] : []);
    expect(recipe.columns[0].missingCodes).toBeUndefined();
  });

  test('a placeholder date', () => {
    const days = Array.from({ length: 12 }, (_, i) => `2020-03-${10 + i}`);
    const column = dateColumn('left', [...days, '9999-12-31']);
    expect(profileColumn(column).suspectedCodes).toEqual(['9999-12-31']);
  });

  test('one code in a column too long to be read whole', () => {
    const column = columnOf('age', (r, row) => (row === 777 ? -999 : r.below(90)), 50_000);
    expect(profileColumn(column).suspectedCodes).toEqual([-999]);
  });
});

test('any column gets an allowed role, a reason, a whole profile and a storable recipe', () => {
  const name = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constantFrom('__proto__', 'id', 'zip'));
  const cells = (cell) => fc.array(fc.option(cell), { maxLength: 40 });
  const number = fc.oneof(
    fc.integer({ min: -9, max: 9 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  );
  const column = fc.oneof(
    fc.tuple(name, cells(number)).map(([text, values]) => numberColumn(text, values)),
    fc.tuple(name, cells(fc.string())).map(([text, values]) => textColumn(text, values)),
  );
  const property = fc.property(column, (drawn) => {
    const { recipe, reasons } = proposalFor(drawn);
    expect(rolesFor(drawn.type)).toContain(recipe.columns[0].role);
    expect(reasons[0]).toMatch(/^[A-Z].*\.$/);
    expect(parseRecipe(recipeText(recipe))).toEqual(recipe);
    const { blanks, chart } = profileColumn(drawn);
    const counts = chart?.counts ?? chart?.top.map(({ count }) => count) ?? [];
    const charted = counts.reduce((sum, count) => sum + count, chart?.others ?? 0);
    expect(blanks + charted).toBe((drawn.values ?? drawn.codes).length);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [400, 'category'],
  [30, 'number'],
])('a rating that %i of 400 people gave is a %s', (given, role) => {
  const column = columnOf('q7', (_, row) => (row < given ? 1 + (row % 5) : NaN), 400);
  expect(proposalFor(column).recipe.columns[0].role).toBe(role);
});
