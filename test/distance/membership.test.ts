import { expect, test } from 'vitest';
import { measureMembership } from '../../core/distance/membership.ts';
import { people, withRealRows } from '../review/tables.ts';
import { seeded } from '../support/random.ts';

const [inside, outside, fresh] = [1, 2, 3].map((seed) => people(1500, seed));

// A real row is always found, and any other is a coin's toss.
test.each([0, 0.4, 1])(
  'a release with a share %d of real rows scores halfway from 0.5 to 1 by that share',
  (share) => {
    const found = measureMembership(inside, outside, withRealRows(fresh, inside, share), seeded(4));
    const expected = 0.5 + share / 2;
    for (const [low, high] of [found.aucInterval, found.closerInterval]) {
      expect(low).toBeLessThanOrEqual(expected);
      expect(high).toBeGreaterThanOrEqual(expected);
      expect(high - low).toBeLessThan(0.07);
    }
  },
);

test('a small control does not make fresh rows look close', () => {
  const { closer } = measureMembership(inside, people(300, 5), fresh, seeded(6));
  expect(Math.abs(closer - 0.5)).toBeLessThan(0.06);
});

test('few queries still search every row', () => {
  expect(measureMembership(inside, outside, inside, seeded(7), { mostQueries: 50 })).toMatchObject({
    auc: 1,
    closer: 1,
  });
});
