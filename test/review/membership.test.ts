import { describe, expect, test } from 'vitest';
import { anonymize } from '../../core/anonymize/anonymize.ts';
import { noProgress } from '../../core/base/progress.ts';
import { rehearse } from '../../core/review/evidence/trial.ts';
import { reviewTables } from '../../core/review/review.ts';
import { LIMITS } from '../../core/review/thresholds.ts';
import { takeColumn } from '../../core/table/take.ts';
import { invent, objectsOf, recipeFor } from '../anonymize/tables.ts';
import { keyOf, seeded } from '../support/random.ts';
import { mean } from '../support/statistics.ts';
import { figureOf, findingOf, mapColumns, normals, people, run, statusOf } from './tables.ts';

const bestGuess = (review) => figureOf(review, 'membership', 'AUC').value;

/** Twelve skewed columns, in which each person's values leave a mark. */
const skewed = (rowCount, seed) =>
  mapColumns(normals(rowCount, new Array(12).fill(1), seed), (column) => ({
    ...column,
    values: column.values.map((value) => Math.round(1000 * Math.exp(value))),
  }));

describe('an attacker with reference rows', () => {
  const [original, holdout] = [1, 2].map((seed) => skewed(1000, seed));

  test('finds nothing in fresh rows', () => {
    const review = reviewTables({ original, release: skewed(1000, 3), holdout });
    expect(statusOf(review, 'membership')).toBe('pass');
    expect(bestGuess(review)).toBeLessThan(0.545);
    expect(figureOf(review, 'membership', 'Members found').value).toBeLessThan(0.03);
    expect(figureOf(review, 'membership', 'unusual tenth: right').interval[0]).toBeLessThan(0.53);
  });

  test('finds the people whose values come back, each column in another order', () => {
    const release = mapColumns(original, (column, j) =>
      takeColumn(column, seeded(j).permutation(1000)),
    );
    const review = reviewTables({ original, release, holdout });
    expect(figureOf(review, 'membership', 'Members found').value).toBeGreaterThan(0.5);
    expect(statusOf(review, 'membership')).toBe('stop');
  });
});

test('the rehearsal’s figure is that of the exported table against a holdout', () => {
  const gaps = [1, 2, 3].map((seed) => {
    const original = skewed(800, seed);
    const { review, release } = run(original, {}, { seed });
    return (
      bestGuess(review) -
      bestGuess(reviewTables({ original, release: release.table, holdout: skewed(8000, -seed) }))
    );
  });
  expect(Math.abs(mean(gaps))).toBeLessThan(0.03);
});

test('default releases of 1,000 ordinary rows pass at least 4 times in 5', () => {
  const verdicts = [1, 2, 3, 4, 5].map(
    (seed) => run(people(1000, seed), {}, { seed }).review.verdict,
  );
  expect(verdicts.filter((verdict) => verdict === 'pass').length).toBeGreaterThanOrEqual(4);
});

test('too few people to rule a leak out get no pass', () => {
  const [original, release, holdout] = [1, 2, 3].map((seed) => skewed(40, seed));
  expect(findingOf(reviewTables({ original, release, holdout }), 'membership')).toMatchObject({
    status: 'caution',
    summary: expect.stringMatching(/could be as high as/),
  });
});

test('the rehearsal keeps apart the small groups that the export does', () => {
  const table = invent(2200, (random, row) => ({
    site: `site ${row % 100}`,
    pay: 1000 * (row % 100) + random.normal(),
  }));
  const recipe = recipeFor(table, { mode: 'moments', columns: { site: { role: 'group' } } });
  const { plain, method } = anonymize(table, recipe, keyOf(1));
  const [{ release }] = rehearse(plain.source, recipe, method, keyOf(2), noProgress);
  const misses = objectsOf(release).map(({ site, pay }) =>
    Math.abs(pay - 1000 * Number(site.slice(5))),
  );
  expect(Math.max(...misses)).toBeLessThan(10);
});

test('a table too wide for its rows is offered protection, and then what it can carry', () => {
  const source = normals(200, new Array(100).fill(1), 1);
  const remedyAt = (protection) =>
    findingOf(run(source, { protection }, { options: { secret: 'x41' } }).review, 'membership')
      .remedy;
  expect(remedyAt('standard').action.change).toEqual({ protection: 'strong' });
  const remedy = remedyAt('strongest');
  expect(remedy.text).toMatch(/can carry about \d+ of these 100 columns/);
  expect(remedy.action.change.roles.map(({ column }) => column)).not.toContain('x41');
  // With 200 people one review's figure moves by about 0.03, so several are taken.
  const narrowed = { ...remedy.action.change, protection: 'strongest' };
  const guesses = [0, 1, 2, 3].map((seed) => bestGuess(run(source, narrowed, { seed }).review));
  expect(mean(guesses)).toBeLessThan(LIMITS.membership.caution + 0.02);
});
