import { describe, expect, it } from 'vitest';
import { listRules } from '../../core/anonymize/list-rules.ts';
import { DAY_MS } from '../../core/table/table.ts';
import { seeded } from '../support/random.ts';
import { mean } from '../support/statistics.ts';
import { cellsOf, invent, recipeFor, release } from './tables.ts';
import { unitsOf } from './unit-tables.ts';

const columns = { id: { role: 'unit' } };
const dayOf = (cell) => (typeof cell === 'string' ? Date.parse(cell) / DAY_MS : cell);
const everyStep = (holds) => (rows) => rows.slice(1).every((row, i) => holds(rows[i], row));

/** `rowsOf` gives one unit's rows. */
function panel(rowsOf, unitCount = 300) {
  const random = seeded('panel');
  const rows = Array.from({ length: unitCount }, (_, id) =>
    rowsOf(random, 1 + random.below(5), id).map((row) => ({ id, ...row })),
  ).flat();
  return invent(rows.length, (_, row) => rows[row]);
}

const times = (length, rowAt) => Array.from({ length }, (_, at) => rowAt(at));

function stays(random, size, id) {
  let day = 18_000 + random.below(900);
  return times(size, (at) => {
    const inOn = day + 1 + random.below(25);
    day = inOn + random.below(20);
    // One patient's records overlap.
    return { inOn, outOn: day + (id === 7 && at === 0 ? 90 : 0) };
  });
}

const CASES = {
  'stays, of which one overlaps': {
    rows: stays,
    rule: 'the spells from inOn to outOn do not overlap',
    holds: (rows) =>
      everyStep((a, b) => a.outOn < b.inOn)(rows) && rows.every((row) => row.inOn <= row.outOn),
  },
  'stays beside their length': {
    rows: (...unit) => stays(...unit).map((row) => ({ ...row, nights: row.outOn - row.inOn })),
    rule: 'the spells from inOn to outOn do not overlap',
    holds: (rows) =>
      everyStep((a, b) => a.outOn < b.inOn)(rows) &&
      rows.every((row) => dayOf(row.outOn) - dayOf(row.inOn) === row.nights),
  },
  'jobs that follow one another': {
    rows(random, size) {
      let day = 15_000 + random.below(2000);
      return times(size, () => ({ fromOn: day, toOn: (day += 30 + random.below(600)) - 1 }));
    },
    rule: 'the spells from fromOn to toOn do not overlap',
    holds: everyStep((a, b) => dayOf(b.fromOn) - dayOf(a.toOn) === 1),
  },
  'a height at baseline': {
    rows: (random, size) =>
      times(size, (at) => ({
        day: 90 * at + random.below(60),
        height: at ? null : 150 + random.below(40),
      })),
    rule: 'height is filled only in the first row of a person or household',
    holds: (rows) => rows.every((row, at) => (row.height === null) === at > 0),
  },
  'a test from some date on': {
    rows(random, size) {
      let seenOn = 18_000 + random.below(700);
      return times(size, () => ({
        seenOn: (seenOn += 30 + random.below(200)),
        hdl: seenOn >= 18_600 ? 30 + random.below(60) : null,
      }));
    },
    rule: 'hdl is filled only from some point in seenOn',
    holds: (rows) => rows.every((row) => row.hdl === null || dayOf(row.seenOn) >= 18_600),
  },
  'a stage that only gets worse': {
    settings: { stage: { role: 'category' } },
    rows(random, size) {
      let stage = 1 + random.below(2);
      return times(size, (at) => ({
        day: 90 * at + random.below(60),
        stage: (stage = Math.min(4, stage + +(random.uniform() < 0.3))),
      }));
    },
    rule: 'stage never falls from one row to the next',
    holds: everyStep((a, b) => a.stage <= b.stage),
  },
  'an age': {
    rows(random, size) {
      const [age, start] = [20 + 50 * random.uniform(), 18_000 + random.below(700)];
      let day = 0;
      return times(size, () => ({
        seenOn: start + (day += 30 + random.below(400)),
        age: Math.floor(age + day / 365.25),
      }));
    },
    rule: 'age goes up with seenOn, as an age does',
    holds: everyStep(
      (a, b) =>
        Math.abs(b.age - a.age - (dayOf(b.seenOn) - dayOf(a.seenOn)) / 365.25) < 1 || b.age > 65,
    ),
  },
  'a household’s income and children': {
    rows(random, size) {
      const members = times(size, (at) => {
        const age = at === 0 ? 20 + random.below(60) : random.below(60);
        return { age, sex: 'FM'[random.below(2)], pay: age < 18 ? 0 : 5000 + random.below(40_000) };
      });
      const income = members.reduce((sum, { pay }) => sum + pay, 0);
      const [children, women] = [({ age }) => age < 18, ({ sex }) => sex === 'F'].map(
        (is) => members.filter(is).length,
      );
      return members.map((member) => ({
        ...member,
        income,
        monthly: income / 10,
        children,
        women,
      }));
    },
    rule: 'income = the sum of pay over a person’s or household’s rows',
    holds: (rows) =>
      rows[0].income === rows.reduce((sum, { pay }) => sum + pay, 0) &&
      Math.abs(rows[0].monthly - rows[0].income / 10) < 1e-9 &&
      rows[0].children === rows.filter(({ age }) => age < 18).length &&
      rows[0].women === rows.filter(({ sex }) => sex === 'F').length,
  },
};

const rulesOf = (table, own) =>
  listRules(table, recipeFor(table, { columns: { ...columns, ...own } }));
const plainText = ({ text }) => text.replace(/[“”]/g, '');

describe.each(Object.entries(CASES))('%s', (_, { rows, rule, holds, settings }) => {
  const table = panel(rows);

  it('is found', () => {
    expect(rulesOf(table, settings).map(plainText)).toContain(rule);
  });

  it('holds in every released unit', () => {
    const made = release(table, { columns: { ...columns, ...settings } }).table;
    expect(
      unitsOf(made, 'id')
        .filter((own) => !holds(own))
        .map((own) => JSON.stringify(own)),
    ).toEqual([]);
  });
});

it('lists the source’s rows that break a rule, and drops one that is switched off', () => {
  const table = panel(stays);
  const { id, breaches } = rulesOf(table).find(({ kind }) => kind === 'acrossRows');
  expect([...breaches]).toEqual([cellsOf(table, 'id').indexOf(7)]);
  const { rules, table: made } = release(table, { columns, rulesOff: [id] });
  expect(rules.map((rule) => rule.id)).not.toContain(id);
  expect(unitsOf(made, 'id').every(everyStep((a, b) => a.outOn < b.inOn))).toBe(false);
});

it('leaves no stay blank where the codes of its two ends disagree', () => {
  const table = panel(stays, 120);
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const made = release(table, { columns }, seed).table;
    expect(cellsOf(made, 'outOn')).not.toContain(null);
  }
});

it('takes no count that sometimes rises for an age', () => {
  const table = panel((random, size) => {
    let [seenOn, falls] = [18_000 + random.below(700), random.below(3)];
    return times(size, () => ({
      seenOn: (seenOn += 100 + random.below(80)),
      falls: (falls += +(random.uniform() < 0.06)),
    }));
  }, 800);
  const [real, released] = [table, release(table, { columns }).table].map((own) =>
    mean(unitsOf(own, 'id').map((rows) => +(rows.at(-1).falls > rows[0].falls))),
  );
  expect(Math.abs(released - real)).toBeLessThan(0.03);
});

it('finds no rule across rows that are unrelated', () => {
  const table = panel((random, size) => {
    const [own, small] = [random.below(1000), random.below(4)];
    return times(size, (at) => ({
      own,
      small,
      day: 90 * at + random.below(60),
      ...Object.fromEntries(
        times(12, (j) => [`x${j}`, random.uniform() < j / 20 ? null : random.below(3 + j * j)]),
      ),
    }));
  });
  expect(
    rulesOf(table)
      .filter(({ kind }) => kind === 'acrossRows')
      .map(plainText),
  ).toEqual([]);
});
