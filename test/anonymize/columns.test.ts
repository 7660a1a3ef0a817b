import { describe, expect, it } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { InputError } from '../../core/base/errors.ts';
import { freshKey } from '../../core/base/key.ts';
import { MODES, VARIANTS } from '../../core/recipe/recipe.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { ascending, correlation, covariance, mean, spread } from '../support/statistics.ts';
import {
  cellsOf,
  filledCells,
  invent,
  objectsOf,
  person,
  recipeFor,
  release,
  tally,
} from './tables.ts';

const people = invent(600, person);
const codesOf = (notices) => notices.map((notice) => notice.code);

describe.each(MODES)('%s mode', (mode) => {
  it('repeats a release with its key, and never without', () => {
    const recipe = recipeFor(people, { mode, groupSize: 'auto' });
    const key = freshKey();
    const [first, again, other] = [key, key, freshKey()].map((used) =>
      rowsOf(anonymize(people, recipe, used).table),
    );
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it('shuffles the rows, even under J', () => {
    const table = invent(1000, (random, index) => ({ x: index + random.uniform() }));
    const distance = (from) => cellsOf(from, 'x').map((x) => Math.abs(x - 500));
    const released = release(table, { mode, variant: 'J' }).table;
    expect(Math.abs(correlation(distance(table), distance(released)))).toBeLessThan(0.1);
  });

  it.each(VARIANTS)('hides an income multiplied by 1,000 under %s', (variant) => {
    const table = invent(800, (random, index) => ({
      age: 20 + random.below(50),
      income: Math.round(Math.exp(10 + random.normal() / 2)) * (index === 7 ? 1000 : 1),
    }));
    const secondLargest = ascending(cellsOf(table, 'income')).at(-2);
    const released = cellsOf(release(table, { mode, variant }).table, 'income');
    expect(Math.max(...released)).toBeLessThan(3 * secondLargest);
  });

  it('pools rare labels, and withholds those too few to pool', () => {
    const table = invent(300, (random, index) => ({
      x: random.normal(),
      job: index < 20 ? `rare ${index % 5}` : `common ${index % 2}`,
      code: index < 18 ? 100 + index : index % 3,
      sex: index < 2 ? 'X' : index % 10 < 7 ? 'F' : 'M',
    }));
    const result = release(table, { mode, columns: { code: { role: 'category' } } });
    const counts = (name) => Object.fromEntries(tally(cellsOf(result.table, name)));
    const about = (count) =>
      mode === 'realistic' ? expect.toSatisfy((seen) => Math.abs(seen - count) <= 10) : count;
    expect(counts('job')).toEqual({
      'common 0': about(140),
      'common 1': about(140),
      Other: about(20),
    });
    expect(counts('code')).toEqual({ 0: about(94), 1: about(94), 2: about(94), Other: about(18) });
    const blanks = mode === 'realistic' ? {} : { null: 2 };
    expect(counts('sex')).toEqual({ F: about(208), M: about(90), ...blanks });
    expect(JSON.stringify(result.table.columns.map((column) => column.labels))).not.toMatch(
      /rare|X|10\d/,
    );
    expect(codesOf(result.notices).filter((code) => code !== 'top-coded')).toEqual(
      Array(3).fill('labels-pooled'),
    );
  });

  it('takes over a thousand postcodes, and keeps each in its region', () => {
    const table = invent(12_000, (random) => {
      const code = random.below(1300);
      return {
        postcode: `P${code}`,
        region: `R${code % 5}`,
        rent: 500 + 200 * (code % 5) + random.below(99),
      };
    });
    const real = tally(cellsOf(table, 'postcode'));
    const rows = objectsOf(release(table, { mode, groupSize: 500 }).table).filter(
      (row) => row.postcode !== 'Other',
    );
    expect(rows.length).toBeGreaterThan(6000);
    expect(rows.filter((row) => !(real.get(row.postcode) >= 5))).toEqual([]);
    expect(rows.filter((row) => row.region !== `R${row.postcode.slice(1) % 5}`)).toEqual([]);
    expect(
      correlation(
        rows.map((row) => +row.region[1]),
        rows.map((row) => row.rent),
      ),
    ).toBeGreaterThan(0.5);
  });

  it('keeps group-by groups, and pools those too small to protect', () => {
    const table = invent(420, (random, index) => {
      const site = index < 210 ? 'A' : index < 400 ? 'B' : `tiny ${index % 2}`;
      return { site, x: (site === 'A' ? 0 : 100) + random.normal(), y: random.normal() };
    });
    const result = release(table, { mode, columns: { site: { role: 'group' } } });
    const about = (count) =>
      mode === 'realistic' ? expect.toSatisfy((seen) => Math.abs(seen - count) <= 12) : count;
    expect(Object.fromEntries(tally(cellsOf(result.table, 'site')))).toEqual({
      A: about(210),
      B: about(190),
      Other: about(20),
    });
    expect(objectsOf(result.table).filter((row) => (row.site === 'A') !== row.x < 50)).toEqual([]);
    expect(codesOf(result.notices)).toContain('groups-pooled');
  });

  it('gives away no group’s only payouts, as a value or as a total', () => {
    for (const payouts of [[48_317], [48_317, 20_111, 9_050]]) {
      const table = invent(600, (random, index) => ({
        site: `site ${index % 6}`,
        age: 20 + random.below(50),
        payout:
          index % 6 === 0
            ? (payouts[index / 6] ?? 0)
            : random.uniform() < 0.3
              ? 1000 + random.below(60_000)
              : 0,
      }));
      const total = payouts.reduce((a, b) => a + b);
      for (const variant of ['O', 'P']) {
        const rows = objectsOf(
          release(table, { mode, variant, columns: { site: { role: 'group' } } }).table,
        );
        const paid = rows.filter((row) => row.site === 'site 0').map((row) => row.payout);
        expect(Math.abs(paid.reduce((a, b) => a + b) / total - 1)).toBeGreaterThan(0.01);
        expect(Math.abs(Math.max(...paid) / payouts[0] - 1)).toBeGreaterThan(0.01);
      }
    }
  });

  it('gives back a group’s top salary no more often than another sample would', () => {
    const staff = (seed) =>
      invent(
        2200,
        (random, index) => ({
          site: `site ${index % 100}`,
          salary: Math.round(40_000 * Math.exp(0.35 * random.normal())),
          x: random.normal(),
        }),
        seed,
      );
    const tops = (table) =>
      objectsOf(table).reduce(
        (most, { site, salary }) => most.set(site, Math.max(most.get(site) ?? 0, salary)),
        new Map(),
      );
    const real = tops(staff(1));
    const near = (table) =>
      [...tops(table)].filter(([site, top]) => Math.abs(top / real.get(site) - 1) < 0.01).length;
    expect(
      near(release(staff(1), { mode, columns: { site: { role: 'group' } } }).table),
    ).toBeLessThan(near(staff(2)) + 8);
  });

  it('does not count a label that is rare within its group', () => {
    const table = invent(400, (random, index) => ({
      site: index < 200 ? 'A' : 'B',
      diagnosis: index < 2 || (index >= 200 && index % 4 === 0) ? 'HIV' : 'asthma',
      x: random.normal(),
    }));
    const counts = Array.from(
      { length: 12 },
      (_, seed) =>
        objectsOf(
          release(table, { mode, columns: { site: { role: 'group' } } }, seed).table,
        ).filter((row) => row.site === 'A' && row.diagnosis === 'HIV').length,
    );
    expect(counts.filter((count) => count === 2).length).toBeLessThan(6);
  });

  it('obeys bounds, decimals and missing codes', () => {
    const table = invent(400, (random, index) => ({
      x: index % 10 ? 50 + 20 * random.normal() : -99,
      y: random.normal(),
    }));
    const columns = { x: { min: 30, max: 80, decimals: 1, missingCodes: [-99] } };
    const values = filledCells(release(table, { mode, columns }).table, 'x');
    expect(Math.abs(values.length - 360)).toBeLessThanOrEqual(mode === 'realistic' ? 10 : 0);
    expect(values.filter((x) => x < 30 || x > 80 || Number(x.toFixed(1)) !== x)).toEqual([]);
  });

  it('drops columns, and replaces ids in their place', () => {
    const columns = { sex: { role: 'drop' }, admittedOn: { role: 'id' } };
    const { table, original } = release(people, { mode, columns });
    const names = people.columns.map(({ name }) => name).filter((name) => name !== 'sex');
    expect(table.columns.map(({ name }) => name)).toEqual(names);
    expect(new Set(cellsOf(table, 'admittedOn').filter((id) => /^SA-\d{3}$/.test(id))).size).toBe(
      600,
    );
    expect(original.columns).toHaveLength(names.length - 1);
  });

  it('empties a column with fewer than five values, and says so', () => {
    const table = invent(50, (random, index) => ({
      x: random.normal(),
      rare: index < 4 ? index * 7 : null,
    }));
    const result = release(table, { mode });
    expect(filledCells(result.table, 'rare')).toEqual([]);
    expect(codesOf(result.notices)).toContain('too-few-values');
  });
});

it.each(VARIANTS)(
  'keeps the moments of complete numbers beside other columns under %s',
  (variant) => {
    const { table } = release(people, { mode: 'moments', variant });
    const names = ['age', 'wage', 'interest', 'income'];
    for (const first of names) {
      const [before, after] = [people, table].map((from) => cellsOf(from, first));
      expect(mean(after) / mean(before)).toBeCloseTo(1, 9);
      for (const second of names) {
        const error =
          covariance(after, cellsOf(table, second)) - covariance(before, cellsOf(people, second));
        expect(Math.abs(error) / spread(before) / spread(cellsOf(people, second))).toBeLessThan(
          1e-9,
        );
      }
    }
    const [before, after] = [people, table].map((from) => filledCells(from, 'weight'));
    expect([after.length, mean(after), spread(after)]).toEqual([
      before.length,
      expect.closeTo(mean(before), 9),
      expect.closeTo(spread(before), 9),
    ]);
  },
);

it('keeps a sum when moments mode rounds', () => {
  const rows = objectsOf(release(people, { mode: 'moments', round: true }).table);
  expect(
    rows.filter((row) => !Number.isInteger(row.wage) || row.income !== row.wage + row.interest),
  ).toEqual([]);
});

it('releases no value of a group that has too few to hide it', () => {
  const table = invent(60, (random, index) => ({
    site: index < 30 ? 'A' : 'B',
    x: index === 0 || index >= 30 ? random.normal() : null,
  }));
  const rows = objectsOf(
    release(table, { mode: 'moments', columns: { site: { role: 'group' } } }).table,
  );
  expect(rows.filter((row) => (row.x === null) !== (row.site === 'A'))).toEqual([]);
});

it('lists labels in an order that says nothing of the first row', () => {
  const table = invent(90, (_, index) => ({ job: ['nurse', 'baker', 'pilot'][index % 3] }));
  expect(release(table).table.columns[0].labels).toEqual(['baker', 'nurse', 'pilot']);
});

it('refuses a table of fewer than five rows', () => {
  expect(() => release(invent(4, person))).toThrow(InputError);
});
