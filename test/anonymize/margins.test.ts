import { expect, it } from 'vitest';
import { correlation, mean } from '../support/statistics.ts';
import { cellsOf, invent, release, tally } from './tables.ts';

/** A column of 2,000 values, before and after. */
function releasedOf(draw) {
  const table = invent(2000, (random) => ({ x: draw(random) }));
  return [table, release(table).table].map((from) => cellsOf(from, 'x'));
}
const shareOf = (values, has) => mean(values.map((value) => +has(value)));

it.each([
  [
    'a zero among incomes',
    0,
    (random) => (random.uniform() < 0.2 ? 0 : Math.round(Math.exp(10 + random.normal()))),
  ],
  ['a zero among unrounded values', 0, (random) => (random.uniform() < 0.2 ? 0 : random.normal())],
  ['a top code', 80, (random) => Math.min(80, random.below(90))],
  [
    '40 hours',
    40,
    (random) => (random.uniform() < 0.3 ? 40 : Math.round(38 + 9 * random.normal())),
  ],
])('keeps the spike of %s', (_, spike, draw) => {
  const [before, after] = releasedOf(draw).map((values) =>
    shareOf(values, (value) => value === spike),
  );
  expect(Math.abs(after - before)).toBeLessThan(0.015);
});

it.each([
  [
    'ages that end in 0 or 5',
    5,
    (random) =>
      random.uniform() < 0.4 ? 5 * Math.round(4 + 12 * random.uniform()) : 20 + random.below(61),
  ],
  [
    'incomes in round thousands',
    1000,
    (random) => {
      const step = [1, 100, 1000][random.below(3)];
      return step * Math.round(Math.exp(10.3 + random.normal() / 2) / step);
    },
  ],
])('keeps the heaping of %s', (_, step, draw) => {
  const [before, after] = releasedOf(draw).map((values) =>
    shareOf(values, (value) => value % step === 0),
  );
  expect(Math.abs(after - before)).toBeLessThan(0.04);
});

it('keeps no count that chance gave a value', () => {
  const [before, after] = releasedOf((random) => random.below(300)).map(tally);
  const values = [...before.keys()];
  expect(
    correlation(...[before, after].map((counts) => values.map((value) => counts.get(value) ?? 0))),
  ).toBeLessThan(0.3);
});

it('leaves the gap between two modes nearly empty', () => {
  const [, after] = releasedOf((random) => 100 * random.below(2) + random.normal());
  expect(shareOf(after, (value) => value > 10 && value < 90)).toBeLessThan(0.02);
});

it('invents no value between a few that are counted', () => {
  const [before, after] = releasedOf((random) => [1974, 1978, 1982, 1990, 2002][random.below(5)]);
  expect(new Set(after)).toEqual(new Set(before));
});
