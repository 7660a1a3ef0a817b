// An empirical audit: the same mechanism on two neighbouring tables, many times. Where some event is so
// much likelier on one that even its confidence bounds break P ≤ e^ε Q, the guarantee is false.

import { expect, it } from 'vitest';
import { extentOf } from '../../../core/table/extent.ts';
import { cellsOf, invent, release, shareOf, tableFrom } from './tables.ts';

const EPSILON = 1;
const RUNS = 70;
const Z = 3;

const others = invent(1200, (random) => ({
  income: 20_000 + 5 * random.below(4000),
  work: ['office', 'shop'][random.below(2)],
}));
const [without, withTarget] = [
  others,
  [...others, { income: 5_000_000.25, work: 'astronaut' }],
].map(tableFrom);

const LOOKS = {
  rows: (table) => table.rowCount,
  highest: (table) => Math.max(...cellsOf(table, 'income')),
  offStep: (table) => shareOf(cellsOf(table, 'income'), (value) => value % 5 !== 0),
  label: (table) => shareOf(cellsOf(table, 'work'), (label) => label === 'astronaut'),
};

/** Wilson's score interval. */
function boundsOf(share) {
  const middle = share + Z ** 2 / (2 * RUNS);
  const reach = Z * Math.sqrt((share * (1 - share)) / RUNS + Z ** 2 / (4 * RUNS ** 2));
  return [middle - reach, middle + reach].map((end) => end / (1 + Z ** 2 / RUNS));
}

/** The looks that prove more than the epsilon, by some threshold on them. */
function leaksOf(settingsFor) {
  const runs = [without, withTarget].map((table, side) =>
    Array.from(
      { length: RUNS },
      (_, run) => release(table, settingsFor(table), `${side} ${run}`).table,
    ),
  );
  return Object.keys(LOOKS).filter((name) => {
    const scores = runs.map((tables) => tables.map(LOOKS[name]));
    const events = scores.flat().flatMap((cut) => [(x) => x >= cut, (x) => x < cut]);
    return events.some((event) => {
      const [a, b] = scores.map((own) => boundsOf(shareOf(own, event)));
      return a[0] > Math.exp(EPSILON) * b[1] || b[0] > Math.exp(EPSILON) * a[1];
    });
  });
}

const privacy = { epsilon: EPSILON };

it('finds no leak in private mode', () => {
  expect(leaksOf(() => ({ privacy }))).toEqual([]);
});

it('catches a range and a number of people that are read from the source', () => {
  const planted = (table) => {
    const { min, max } = extentOf(table.columns[0].values);
    return { privacy: { ...privacy, people: table.rowCount }, columns: { income: { min, max } } };
  };
  expect(leaksOf(planted)).toEqual(['rows', 'highest']);
});
