import { describe, expect, it } from 'vitest';
import { countBelow } from '../../core/stats/sorted.ts';
import { correlation, mean, spread } from '../support/statistics.ts';
import { cellsOf, invent, objectsOf, release } from './tables.ts';

const SEEDS = Array.from({ length: 40 }, (_, seed) => seed);
const sum = (values) => values.reduce((a, b) => a + b, 0);

describe('two releases whose sources differ by one person', () => {
  const row = (random) => {
    const age = 18 + random.below(60);
    return {
      age,
      income: Math.round(Math.exp(9.5 + age / 100 + random.normal() / 2)),
      weight: random.uniform() < 0.02 ? null : Math.round(750 + 100 * random.normal()) / 10,
      diagnosis: random.uniform() < 0.02 ? 'rare' : 'common',
    };
  };
  const [january, february] = [1000, 1001].map((rowCount) => invent(rowCount, row));
  const pairs = SEEDS.map((seed) =>
    [january, february].map((table) => objectsOf(release(table, {}, seed).table)),
  );
  const scatter = (statistic) =>
    spread(pairs.map(([before, after]) => statistic(after) - statistic(before)));

  // Leaving out a tenth at random gives a total a standard deviation of sqrt(n / 9) values; twice, of 14.9.
  it.each(['age', 'income'])('hide that person in the total of %s', (name) => {
    expect(
      scatter((rows) => sum(rows.map((cells) => cells[name]))) / spread(cellsOf(january, name)),
    ).toBeGreaterThan(10);
  });

  it('hide them in small counts of labels and blanks', () => {
    expect(
      scatter((rows) => rows.filter(({ diagnosis }) => diagnosis === 'rare').length),
    ).toBeGreaterThan(3);
    expect(scatter((rows) => rows.filter(({ weight }) => weight === null).length)).toBeGreaterThan(
      3,
    );
  });

  it('hide them in a correlation, which one person moves by about 1/n', () => {
    expect(
      scatter((rows) =>
        correlation(
          rows.map(({ age }) => age),
          rows.map(({ income }) => income),
        ),
      ),
    ).toBeGreaterThan(10 / 1000);
  });

  it('do not share their largest value', () => {
    expect(
      pairs.filter(
        (both) =>
          new Set(both.map((rows) => Math.max(...rows.map(({ income }) => income)))).size === 1,
      ),
    ).toEqual([]);
  });
});

it('lets no single person decide whether a label appears', () => {
  const shown = [4, 5, 6, 7, 8, 9, 16].map((holders) => {
    const table = invent(200, (_, index) => ({
      job: index < holders ? 'pilot' : `clerk ${index % 2}`,
    }));
    return mean(
      SEEDS.map((seed) => +cellsOf(release(table, {}, seed).table, 'job').includes('pilot')),
    );
  });
  expect([shown[0], shown.at(-1)]).toEqual([0, 1]);
  for (let i = 1; i < 6; i++) expect(shown[i] - shown[i - 1]).toBeLessThan(0.4);
});

it('shows no bump where a member stands', () => {
  const row = (random) =>
    Object.fromEntries(
      Array.from({ length: 10 }, (_, j) => [`x${j}`, Math.round(1e4 * random.normal())]),
    );
  const [members, others, reference] = [1000, 1000, 10_000].map((rowCount, seed) =>
    invent(rowCount, row, seed),
  );
  // The attacker counts the reference's values in a window of four released ones around the target's.
  const attack = (released) => {
    const scores = [members, others].map(() => new Array(1000).fill(0));
    for (const { name } of members.columns) {
      const [seen, known] = [released, reference].map((table) =>
        Float64Array.from(cellsOf(table, name)).sort(),
      );
      [members, others].forEach((targets, side) =>
        cellsOf(targets, name).forEach((value, at) => {
          const place = Math.min(Math.max(countBelow(seen, value), 2), 998);
          scores[side][at] -= Math.log(
            1 + countBelow(known, seen[place + 1]) - countBelow(known, seen[place - 2]),
          );
        }),
      );
    }
    return mean(scores[0].map((score) => mean(scores[1].map((other) => +(score > other)))));
  };
  expect(attack(members)).toBeGreaterThan(0.7);
  expect(attack(release(members).table)).toBeLessThan(0.59);
});
