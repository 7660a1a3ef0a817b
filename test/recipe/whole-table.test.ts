import { describe, expect, test } from 'vitest';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { invent } from '../anonymize/tables.ts';
import { amounts, between, columnOf, oneOf, proposalFor, roleOf, word } from './columns.ts';

const rolesOf = (rowOf, rowCount = 600) =>
  Object.fromEntries(
    proposeRecipe(invent(rowCount, rowOf)).recipe.columns.map(({ name, role }) => [name, role]),
  );
const series = (stem, length, of) =>
  Object.fromEntries(Array.from({ length }, (_, at) => [`${stem}${at + 1}`, of()]));

describe('a column of other rows’ ids is dropped', () => {
  const sparse = (row) => 10_000 + 37 * row + (row % 11);

  test.each([
    ['x', sparse, (random) => sparse(random.below(40))],
    ['x', (row) => `E${sparse(row)}`, (random) => `E${sparse(random.below(8))}`],
    ['x', (row) => `E${row}`, (random) => `E${random.below(6)}; E${6 + random.below(6)}`],
    ['reportsTo', (row) => row + 1, between(1, 30)],
    ['spouse', (row) => row + 1, between(1, 600)],
  ])('%s, case %#', (name, id, cell) => {
    const roles = rolesOf((random, row) => ({ employee_id: id(row), [name]: cell(random) }));
    expect(roles[name]).toBe('drop');
  });

  test.each([
    ['x', between(18, 90)],
    ['mother', between(150, 185)],
    ['x', amounts(60)],
  ])('but not %s, case %#, which lies among ids that count from 1', (name, cell) => {
    expect(rolesOf((random, row) => ({ id: row + 1, [name]: cell(random) }))[name]).toBe('number');
  });
});

test.each([
  ['phonenumber', oneOf('0700900111', '0700900222', '0700900333')],
  ['interviewer mobile', () => 447_700_900_123],
  ['x', oneOf('07700 900111', '07700 900222')],
])('the few phone numbers of staff, under %s, are dropped', (name, cell) => {
  expect(roleOf(name, cell)).toBe('drop');
});

describe('clusters', () => {
  test.each([
    ['idschool', (random) => 1000 + 83 * random.below(40)],
    ['Clinic code', oneOf('RXK', 'RTD', 'RJ1', 'RWE')],
    ['school id', between(1, 250)],
    ['psu', between(1, 60)],
  ])('%s gets fresh codes', (name, cell) => expect(roleOf(name, cell)).toBe('cluster'));

  test.each([
    ['school', between(0, 18)],
    ['hospital', between(0, 8)],
    ['class', between(1, 3)],
    ['school size', between(100, 140)],
  ])('%s is none', (name, cell) => expect(roleOf(name, cell)).not.toBe('cluster'));
});

describe('weights', () => {
  test.each(['v005', 'PWGTP', 'WTMEC2YR', 'pspwght', 'factor de expansión', 'final weight'])(
    '%s is a survey weight',
    (name) => expect(roleOf(name, amounts(2000))).toBe('weight'),
  );

  test.each(['weight', 'final weight', 'wt'])('%s in kilograms is none', (name) => {
    expect(roleOf(name, between(50, 110))).toBe('number');
  });

  test.each([
    ['half-samples', 'r', oneOf(0.5, 1.5)],
    ['a jackknife', 'r', (random) => (random.below(30) === 0 ? 0 : 30 / 29)],
    ['a bootstrap', 'r', oneOf(0, 0, 0, 1, 1, 1, 2, 3)],
    ['calibrated ones, by their name', 'repwt', (random) => 2 * random.uniform()],
  ])('replicates are left out: %s', (_, stem, factor) => {
    const { weight, ...replicates } = rolesOf((random) => {
      const own = amounts(300)(random) + 0.25;
      return { weight: own, ...series(stem, 12, () => own * factor(random)) };
    });
    expect([weight, ...new Set(Object.values(replicates))]).toEqual(['weight', 'drop']);
  });

  test.each([0.02, 0.12, 0.3])('weighings that stray by %d are no replicates', (spread) => {
    const roles = rolesOf((random) => {
      const own = 50 + 50 * random.uniform();
      return { weight: own, ...series('weight', 12, () => own * (1 + spread * random.normal())) };
    });
    expect(new Set(Object.values(roles))).toEqual(new Set(['number']));
  });
});

describe('one person does not change the proposal', () => {
  const tailing = (random) => Math.min(7, Math.floor(-1.2 * Math.log(random.uniform())));

  test.each([
    ['q1', between(1, 5), [2.5, 5000, -1]],
    ['q1', between(1, 10), [11]],
    ['q1', between(3, 6), [7]],
    ['q1', () => 0, [1]],
    ['q1', tailing, [-1, 0.5]],
    ['smokes days', between(0, 1), [2]],
    ['education', between(8, 17), [99]],
    ['education', between(1, 6), [14]],
    ['state', between(1, 56), [3.5]],
    ['ZIP', between(10_000, 10_030), [-1, 0.5]],
    ['sampling weight', amounts(200), [-1]],
    ['q1', oneOf('bus', 'car', 'foot'), ['bus; car', 'someone@example.org']],
    ['q1', (random) => `1${random.below(12)}/80`, ['140/90']],
  ])('%s, case %#', (name, cell, oddCells) => {
    const settingsWith = (odd) =>
      proposalFor(columnOf(name, (random, row) => (row === 599 ? odd : undefined) ?? cell(random)))
        .recipe.columns;
    for (const odd of oddCells) expect(settingsWith(odd)).toEqual(settingsWith(undefined));
  });

  test('however many rows they have', () => {
    const { q1 } = rolesOf((random, row) => ({
      'patient id': word(Math.floor(row / 8)),
      q1: row < 8 ? 2.5 : 1 + random.below(5),
    }));
    expect(q1).toBe('category');
  });
});
