import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { releaseNotices } from '../../core/formats/write-release.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { settledRecipe } from '../../core/recipe/settle.ts';
import { lines, read } from '../formats/fixtures.ts';
import { written } from '../formats/labelled/fixtures.ts';
import { keyOf, seeded } from '../support/random.ts';
import { invent, objectsOf, release } from './tables.ts';

const two = (value) => String(value).padStart(2, '0');

/** One column beside an age, from a file to a file, as proposed but for `settings`. */
async function through(cellOf, settings = {}) {
  const random = seeded('cells');
  const rows = Array.from(
    { length: 600 },
    (_, row) => `${random.below(90)},${cellOf(random, row)}`,
  );
  const source = await read(lines('age,x', ...rows));
  const { recipe } = proposeRecipe(source.table);
  const columns = [recipe.columns[0], { ...recipe.columns[1], ...settings }];
  const { table } = anonymize(
    source.table,
    settledRecipe(source.table, { ...recipe, columns }),
    keyOf(1),
  );
  const text = readFileSync(await written(table, 'csv', source), 'utf8');
  const cells = text
    .trim()
    .split('\r\n')
    .slice(1)
    .map((line) => line.split(',')[1]);
  return { cells, table, codec: columns[1].codec };
}

const shareOf = (cells, pattern) =>
  cells.filter((cell) => pattern.test(cell)).length / cells.length;

describe('times with a zone', () => {
  const officeHour = (random) => {
    const month = 1 + random.below(12);
    const zone = month > 3 && month < 11 ? '+03:00' : '+02:00';
    return `2022-${two(month)}-${two(1 + random.below(28))}T${two(8 + random.below(8))}:${two(random.below(60))}:00${zone}`;
  };

  test('keep their local hour, and the zone of their season but not one person’s', async () => {
    const { cells, table } = await through((random, row) =>
      row === 7 ? '2022-06-01T09:00:00-05:00' : officeHour(random),
    );
    expect(shareOf(cells, /T(0[89]|1[0-6]):\d\d:00\+0[23]:00$/)).toBe(1);
    expect(
      shareOf(
        cells.filter((cell) => /^2022-0[6-8]/.test(cell)),
        /\+03:00$/,
      ),
    ).toBeGreaterThan(0.97);
    expect(releaseNotices(table, 'xlsx').map(({ code }) => code)).toEqual(['zones-left-out']);
  });

  test.each([
    ['Z', '', /:00Z$/],
    [' UTC', '+01:00', /:00 UTC$/],
    ['', 'Z', /T\d\d:\d\d:00$/],
  ])('all end in %j, though one ended in %j', async (usual, odd, ending) => {
    const { cells } = await through(
      (random, row) => officeHour(random).slice(0, -6) + (row === 7 ? odd : usual),
    );
    expect(shareOf(cells, ending)).toBe(1);
  });
});

test.each([
  [
    'months',
    (random) => `${2019 + random.below(4)}${two(1 + random.below(12))}`,
    /^20(19|2[0-2])(0[1-9]|1[0-2])$/,
  ],
  [
    'times',
    (random) => `${6 + random.below(16)}${two(random.below(60))}`,
    /^([6-9]|1\d|2[01])[0-5]\d$/,
  ],
  [
    'padded times',
    (random) => two(random.below(24)) + two(random.below(60)),
    /^([01]\d|2[0-3])[0-5]\d$/,
  ],
  [
    'times and a code',
    (random) => (random.below(30) ? `${6 + random.below(16)}${two(random.below(60))}` : 9999),
    /^(([6-9]|1\d|2[01])[0-5]\d|9999)$/,
  ],
])('%s that are written as digits exist', async (_, cellOf, pattern) => {
  const { cells, codec } = await through(cellOf);
  expect([codec, shareOf(cells, pattern)]).toEqual(['digits', 1]);
  expect(new Set(cells).size).toBeGreaterThan(40);
});

test('a bound holds for times as digits', async () => {
  const { cells } = await through((random) => `${6 + random.below(16)}${two(random.below(60))}`, {
    max: 1730,
  });
  expect(Math.max(...cells)).toBe(1730);
});

test.each([
  ['years of birth', (random) => 1920 + random.below(40)],
  ['round amounts', (random) => 50 * random.below(47)],
  ['amounts', (random) => random.below(2300)],
  [
    'small counts',
    (random) => (random.below(20) ? random.below(40) : 100 * random.below(20) + random.below(50)),
  ],
])('%s are no times', async (_, cellOf) => expect((await through(cellOf)).codec).toBeUndefined());

test.each([
  [1, /-01$/],
  [3, /-(01|04|07|10)-01$/],
])('dates that are %d months apart stay so, whatever one person’s is', async (step, pattern) => {
  const { cells } = await through((random, row) =>
    row === 7
      ? '2020-02-17'
      : `${2015 + random.below(8)}-${two(1 + step * random.below(12 / step))}-01`,
  );
  expect(shareOf(cells, pattern)).toBe(1);
  expect(new Set(cells).size).toBeGreaterThan(0.9 * (96 / step));
});

test('a code among a household’s incomes stays a code', () => {
  const source = invent(1200, (random, row) => ({
    home: Math.floor(row / 3),
    income: random.uniform() < 0.3 ? 9_999_999 : Math.round(Math.exp(10 + random.normal() / 2)),
  }));
  const incomes = objectsOf(release(source, { columns: { home: { role: 'unit' } } }).table).map(
    ({ income }) => income,
  );
  expect(
    incomes.filter((income) => income === null || (income > 300_000 && income !== 9_999_999)),
  ).toEqual([]);
  expect(incomes.filter((income) => income === 9_999_999).length / incomes.length).toBeCloseTo(
    0.3,
    1,
  );
});

describe('one column of results for many tests', () => {
  const TESTS = { troponin: [0.03, 1000], glucose: [6, 10], platelets: [250, 1] };
  const source = invent(900, (random, row) => {
    const test = Object.keys(TESTS)[row % 3];
    const [usual, scale] = TESTS[test];
    // One glucose is as high as an ordinary count of platelets.
    const result = row === 1 ? 240 : usual * (0.5 + random.uniform());
    return { test, result: Math.round(scale * result) / scale };
  });

  test('keeps each test’s range and decimals', () => {
    const misfits = objectsOf(release(source).table).filter(({ test, result }) => {
      const [usual, scale] = TESTS[test];
      return (
        !(Math.abs(result / usual - 1) < 0.55) || Math.round(result * scale) / scale !== result
      );
    });
    expect(misfits).toEqual([]);
  });

  test('keeps the steward’s bound in every test', () => {
    const { table } = release(source, { columns: { result: { max: 300 } } });
    expect(Math.max(...objectsOf(table).map(({ result }) => result))).toBe(300);
  });
});
