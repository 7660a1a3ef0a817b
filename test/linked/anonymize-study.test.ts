import { describe, expect, test } from 'vitest';
import { anonymizeStudy } from '../../core/anonymize/linked/anonymize-study.ts';
import { linksOf } from '../../core/recipe/linked/links.ts';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { combineReviews } from '../../core/review/linked/combine.ts';
import { numberColumn, tableOf } from '../../core/table/build.ts';
import { DAY_MS } from '../../core/table/table.ts';
import { keyOf, seeded } from '../support/random.ts';

const PEOPLE = 800;

/** People with an id of two columns, who are seen weekly between two dates, and pay for each visit. */
function invent() {
  const random = seeded('follow-up');
  const [people, visits] = [[], []];
  for (let person = 0; person < PEOPLE; person++) {
    const id = { site: person % 8, number: person >> 3 };
    const start = 18_000 + random.below(900);
    const own = Array.from({ length: 1 + random.below(6) }, (_, visit) => ({
      ...id,
      seen: start + 7 * visit + random.below(4),
      cost: 20 + random.below(200),
    }));
    const total = own.reduce((sum, { cost }) => sum + cost, 0);
    const end = own.at(-1).seen + random.below(5);
    people.push({ ...id, score: random.normal(), start, end, total });
    visits.push(...own);
  }
  return [people, visits].map((rows) => {
    const columns = Object.keys(rows[0]).map((name) => {
      const column = numberColumn(
        name,
        rows.map((row) => row[name]),
      );
      if (!['start', 'end', 'seen'].includes(name)) return column;
      return {
        ...column,
        type: 'date',
        values: column.values.map((day) => day * DAY_MS),
        format: { kind: 'date' },
      };
    });
    return { table: tableOf(columns), rowNumbers: Int32Array.from(rows.keys()) };
  });
}

const settingsOf = ({ table }) =>
  table.columns.map(({ name, type }) => ({
    name,
    type,
    role: ['site', 'number'].includes(name) ? 'unit' : type,
  }));
const cells = (table, name) => {
  const column = table.columns.find((each) => each.name === name);
  return [...(column.values ?? column.codes)];
};

describe.each([1, 2])('a study under key %d', (seed) => {
  const [people, visits] = invent();
  const linked = [
    { name: 'visits', from: 'file', reading: {}, rulesOff: [], columns: settingsOf(visits) },
  ];
  const recipe = { ...defaultRecipe(settingsOf(people)), linked };
  const links = linksOf({ ...people, linked: [visits] }, recipe);
  const release = anonymizeStudy(people.table, recipe, links, keyOf(seed));
  const [own] = release.linked;

  test('takes the same secret sample of people for every table', () => {
    const [among, within] = [release, own].map(
      ({ plain }) => new Set(cells(plain.sample, 'score').filter((score) => Math.abs(score) < 1)),
    );
    const everyone = cells(people.table, 'score').filter((score) => Math.abs(score) < 1);
    expect(among.size).toBeLessThan(0.97 * everyone.length);
    expect(within).toEqual(among);
  });

  test('blurs the people’s figures anew when only a visit differs', () => {
    const columns = visits.table.columns.map((column) =>
      column.name === 'cost' ? { ...column, values: column.values.with(0, 999) } : column,
    );
    const changed = linksOf(
      { ...people, linked: [{ ...visits, table: tableOf(columns) }] },
      recipe,
    );
    const again = anonymizeStudy(people.table, recipe, changed, keyOf(seed));
    expect(again.blurKey).not.toBe(release.blurKey);
  });

  test('keeps every visit between its person’s start and end', () => {
    const [starts, ends] = ['start', 'end'].map((name) => cells(release.table, name));
    const isOutside = (seen, row) => seen < starts[own.owners[row]] || seen > ends[own.owners[row]];
    expect(cells(own.table, 'seen').filter(isOutside)).toEqual([]);
  });

  test('joins by both columns of the id', () => {
    for (const name of ['site', 'number']) {
      const ids = cells(release.table, name);
      expect(cells(own.table, name)).toEqual(Array.from(own.owners, (owner) => ids[owner]));
    }
  });

  test('claims no rule that only a change to the released people could keep', () => {
    expect(release.rules.filter(({ id }) => id.startsWith('total'))).toEqual([]);
  });
});

test.each([
  [
    ['pass', 'stop', 'caution'],
    'stop',
    'In “t1”: stop. In “t2”: caution. It passes in the table of people.',
  ],
  [['pass', 'skipped'], 'skipped', 'In “t1”: skipped. It passes in the table of people.'],
])('a check that gives %j in the tables counts as %s', (statuses, status, summary) => {
  const tables = statuses.map((own, at) => ({
    name: at === 0 ? undefined : `t${at}`,
    review: {
      verdict: own === 'skipped' ? 'pass' : own,
      headline: own,
      checks: [{ id: 'copies', area: 'privacy', status: own, summary: `${own}.` }],
      scores: { privacy: 1, utility: 1 },
      advice: { trust: [], distrust: [] },
    },
  }));
  const { checks, headline, verdict } = combineReviews(tables, {});
  expect(checks).toMatchObject([{ status, summary }]);
  expect(verdict).toBe(status === 'stop' ? 'stop' : 'pass');
  expect(headline).toContain(status);
});
