import { describe, expect, it } from 'vitest';
import { listRules } from '../../core/anonymize/list-rules.ts';
import { seeded } from '../support/random.ts';
import { ksDistance } from '../support/statistics.ts';
import { amount, CASES, cents, fillers } from './rule-cases.ts';
import { invent, objectsOf, person, recipeFor, release } from './tables.ts';

const textsOf = (table, settings) =>
  listRules(table, recipeFor(table, settings)).map(({ text }) => text.replaceAll(/[“”]/g, ''));

describe.each(Object.entries(CASES))('%s', (_, { row, rule, holds, settings, rowCount = 500 }) => {
  const table = invent(rowCount, row);

  it('is found', () => {
    expect(textsOf(table, settings)).toContain(rule);
  });

  it('holds in every released row', () => {
    expect(
      objectsOf(release(table, settings).table).filter((released) => !holds(released)),
    ).toEqual([]);
  });
});

it('finds no rule among unrelated columns, however many', () => {
  const cell = (random, j) => (j % 3 ? Math.round(100 * random.normal()) : `L${random.below(3)}`);
  const table = invent(60, (random) =>
    Object.fromEntries(Array.from({ length: 150 }, (_, j) => [`c${j}`, cell(random, j)])),
  );
  expect(textsOf(table)).toEqual([]);
});

it('keeps a skip pattern whose question lies far away', () => {
  const table = invent(400, (random) => {
    const smokes = random.below(2) ? 'yes' : 'no';
    return { smokes, ...fillers(random), brand: smokes === 'yes' ? `b${random.below(3)}` : null };
  });
  const rows = objectsOf(release(table).table);
  expect(rows.filter(({ smokes, brand }) => (smokes === 'yes') !== (brand !== null))).toEqual([]);
});

it.each([
  ['a total in a small table', 18, (random) => random.below(900)],
  [
    'a total with a part that few have',
    400,
    (random) => (random.below(12) ? 0 : random.below(900)),
  ],
])('finds %s with and without one person’s slip', (_, rowCount, bonusOf) => {
  const tableWith = (slip) =>
    invent(rowCount, (random, index) => {
      const [basic, bonus] = [1000 + random.below(9000), bonusOf(random)];
      return { basic, bonus, gross: basic + bonus + (index === 3 ? slip : 0) };
    });
  for (const slip of [0, 77]) expect(textsOf(tableWith(slip))).toContain('gross = basic + bonus');
});

it('names the rows that break a rule', () => {
  const table = invent(100, CASES['stays of which 3% have a typing error'].row);
  expect([...listRules(table, recipeFor(table))[0].breaches]).toEqual([5, 38, 71]);
});

it('keeps the gap between two dates that fall either way', () => {
  const table = invent(800, (random) => {
    const dueOn = 18_000 + random.below(1500);
    return { dueOn, bornOn: dueOn + Math.round(9 * random.normal()) };
  });
  const gaps = (from) =>
    objectsOf(from).map((row) => (Date.parse(row.bornOn) - Date.parse(row.dueOn)) / 864e5);
  expect(textsOf(table)).toEqual([]);
  expect(ksDistance(gaps(table), gaps(release(table).table))).toBeLessThan(0.04);
});

it('keeps points by their place, and gives back none', () => {
  const places = Array.from(seeded('places').fillNormal(new Float64Array(40)));
  const table = invent(600, (random) => {
    const place = random.below(20);
    const near = (centre) => Math.round(1e6 * (centre + 0.005 * random.normal())) / 1e6;
    return { village: `v${place}`, lat: near(places[place]), lon: near(places[place + 20]) };
  });
  const rows = objectsOf(release(table).table);
  const away = ({ village, lat, lon }) =>
    Math.hypot(lat - places[+village.slice(1)], lon - places[+village.slice(1) + 20]);
  expect(rows.filter((row) => !(away(row) < 0.03))).toEqual([]);
  const real = new Set(objectsOf(table).map(({ lat, lon }) => `${lat} ${lon}`));
  expect(rows.filter(({ lat, lon }) => real.has(`${lat} ${lon}`))).toEqual([]);
});

it('lets a rule be switched off', () => {
  const table = invent(500, person);
  const sum = listRules(table, recipeFor(table)).find(({ kind }) => kind === 'sum');
  const result = release(table, { rulesOff: [sum.id] });
  expect(result.rules).not.toContainEqual(sum);
  expect(
    objectsOf(result.table).filter((row) => row.income !== row.wage + row.interest).length,
  ).toBeGreaterThan(100);
});

it('names the rule that the steward’s bounds make impossible', () => {
  const table = invent(200, CASES['a total ahead of its parts, in cents'].row);
  const columns = { total: { max: 10 }, a: { min: 50 } };
  expect(() => release(table, { columns })).toThrow(/“total” = “a” \+ “b”.*switch the rule off/);
});

describe('an order of numbers that 3% of the rows break', () => {
  it('is a rule where the gaps fall off a cliff at zero', () => {
    const table = invent(1500, (random) => {
      const [net, tax] = [amount(random), Math.round(-20 * Math.log(random.uniform()))];
      return { net, gross: random.uniform() < 0.03 ? cents(net / 10) / 100 : net + tax };
    });
    expect(textsOf(table)).toEqual(['net is never above gross']);
  });

  it('is none where they thin out smoothly', () => {
    const table = invent(1500, (random) => {
      const before = 100 + 40 * random.normal();
      return { before: Math.round(before), after: Math.round(before + 19 + 10 * random.normal()) };
    });
    expect(textsOf(table)).toEqual([]);
  });
});

it('keeps the share of rows in which a part is the whole', () => {
  const table = invent(1500, (random) => {
    const interest = amount(random);
    const rest = random.uniform() < 0.3 ? 0 : amount(random);
    return { interest, income: cents(interest + rest) / 100 };
  });
  const whole = objectsOf(release(table).table).filter((row) => row.interest === row.income);
  expect(Math.abs(whole.length / 1500 - 0.3)).toBeLessThan(0.04);
});
