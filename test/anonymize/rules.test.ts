import { describe, expect, it } from 'vitest';
import { listRules } from '../../core/anonymize/rules/find-rules.ts';
import { invent, objectsOf, person, recipeFor, release } from './tables.ts';

const textsOf = (table, settings) =>
  listRules(table, recipeFor(table, settings)).map(({ text }) => text.replaceAll(/[“”]/g, ''));
const cents = (value) => Math.round(value * 100);
const amount = (random) => cents(Math.exp(5 + random.normal())) / 100;
const codes = (...names) => ({
  columns: Object.fromEntries(names.map((name) => [name, { role: 'category' }])),
});

const CASES = {
  'a total ahead of its parts, in cents': {
    row(random) {
      const [a, b] = [amount(random), amount(random)];
      return { total: cents(a + b) / 100, a, b };
    },
    rule: 'total = a + b',
    holds: (row) => cents(row.total) === cents(row.a) + cents(row.b),
  },
  'a subtotal within a total': {
    row(random) {
      const [a, b, c] = [random.below(900), random.below(500), random.below(300)];
      return { total: a + b + c, subtotal: a + b, a, b, c };
    },
    rule: 'subtotal = a + b',
    holds: (row) => row.subtotal === row.a + row.b && row.total === row.subtotal + row.c,
  },
  'a sum that takes a blank for zero': {
    row(random) {
      const [a, b] = [random.below(900), random.uniform() < 0.5 ? null : random.below(500)];
      return { a, b, total: a + b };
    },
    rule: 'total = a + b',
    holds: (row) => row.total === row.a + row.b,
  },
  'a part that is nearly always zero': {
    rowCount: 6000,
    row(random, index) {
      const [a, b, bonus] = [
        random.below(900),
        random.below(900),
        index % 600 === 7 ? 1 + random.below(99) : 0,
      ];
      return { a, b, bonus, total: a + b + bonus };
    },
    rule: 'total = a + b + bonus',
    holds: (row) => row.total === row.a + row.b + row.bonus,
  },
  'shares that add up to 100': {
    row(random) {
      const [a, b] = [random.below(50), random.below(50)];
      return { a, b, c: 100 - a - b };
    },
    rule: 'c = − a − b + a constant',
    holds: (row) => row.a + row.b + row.c === 100 && row.c >= 0,
  },
  'a score over items that are codes': {
    settings: codes('a', 'b', 'c'),
    row(random) {
      const [a, b, c] = [random.below(4), random.below(4), random.below(4)];
      return { a, b, c, score: a + b + c };
    },
    rule: 'score = a + b + c',
    holds: (row) => row.score === row.a + row.b + row.c,
  },
  'days between two dates, for some rows only': {
    row(random) {
      const [startOn, days] = [
        9000 + random.below(700),
        random.uniform() < 0.4 ? null : random.below(300),
      ];
      return { startOn, endOn: days === null ? null : startOn + days, days };
    },
    rule: 'endOn = startOn + days',
    holds: (row) =>
      row.days === null || Date.parse(row.endOn) - Date.parse(row.startOn) === row.days * 864e5,
  },
  'a rare event after entry': {
    row(random, index) {
      const entryOn = 9000 + random.below(1000);
      return { entryOn, eventOn: index % 50 ? null : entryOn + random.below(900) };
    },
    rule: 'entryOn is never after eventOn',
    holds: (row) => row.eventOn === null || row.eventOn >= row.entryOn,
  },
  'an order between numbers': {
    row(random) {
      const age = 20 + random.below(60);
      return { age, onset: random.below(age + 1) };
    },
    rule: 'onset is never above age',
    holds: (row) => row.onset <= row.age,
  },
  'a code and its label': {
    settings: codes('code'),
    row(random) {
      const code = random.below(30);
      return { code, label: `L${code}`, x: random.normal() };
    },
    rule: 'code determines label',
    holds: (row) => row.label === `L${row.code}`,
  },
  'a number and its band': {
    row(random) {
      const age = random.below(60);
      return { age, band: `${age - (age % 10)}s` };
    },
    rule: 'age determines band',
    holds: (row) => row.band === `${row.age - (row.age % 10)}s`,
  },
};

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
