import { expect, test } from 'vitest';
import { invent, objectsOf, release } from './tables.ts';

/** Each relation fails in a fifth of the rows, so that none is found unasked. */
const source = invent(600, (random) => {
  const slip = () => (random.uniform() < 0.2 ? 1 + random.below(9) : 0);
  const [a, b, bornOn, ward] = [
    10 + random.below(90),
    10 + random.below(40),
    random.below(9000),
    random.below(6),
  ];
  const seenOn = 18_000 + random.below(900);
  return {
    a,
    b,
    bornOn,
    seenOn,
    sum: a + b + slip(),
    product: a * b + 50 * slip(),
    age: Math.floor((seenOn - bornOn) / 365.25) + slip(),
    ward: `w${ward}`,
    wing: `wing ${(ward + slip()) % 3}`,
    first: `c${random.below(5)}`,
    second: `c${random.below(5)}`,
  };
});

test.each([
  ['order', ['b', 'a'], (row) => row.b <= row.a],
  ['sum', ['sum', 'a', 'b'], (row) => row.sum === row.a + row.b],
  ['difference', ['a', 'sum', 'b'], (row) => row.a === row.sum - row.b],
  ['product', ['product', 'a', 'b'], (row) => row.product === row.a * row.b],
  [
    'elapsed',
    ['age', 'bornOn', 'seenOn'],
    (row) =>
      Math.abs((Date.parse(row.seenOn) - Date.parse(row.bornOn)) / 864e5 / 365.25 - 0.5 - row.age) <
      0.51,
  ],
  ['determines', ['ward', 'wing'], (row) => row.wing === `wing ${row.ward[1] % 3}`],
  ['allDifferent', ['first', 'second'], (row) => row.first !== row.second],
])('an added %s holds in every released row', (relation, columns, holds) => {
  const breaches = (rulesAdded) =>
    objectsOf(release(source, { rulesAdded }).table).filter((row) => !holds(row)).length;
  expect(breaches([])).toBeGreaterThan(20);
  expect(breaches([{ relation, columns }])).toBe(0);
});

test('a rule on the wrong kind of column is refused with its cause', () => {
  expect(() =>
    release(source, { rulesAdded: [{ relation: 'order', columns: ['a', 'ward'] }] }),
  ).toThrow(/needs two numbers or two dates/);
});
