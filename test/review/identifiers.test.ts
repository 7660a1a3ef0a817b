import { expect, test } from 'vitest';
import { reviewTables } from '../../core/review/review.ts';
import { textColumn } from '../../core/table/build.ts';
import { word } from '../recipe/columns.ts';
import { findingOf, people, run, statusOf, withColumn } from './tables.ts';

const nameOf = (row) => [word(row % 70), word(100 + row)];
const namesColumn = (heading, spell) =>
  textColumn(
    heading,
    Array.from({ length: 600 }, (_, row) => spell(...nameOf(row))),
  );
const source = withColumn(
  people(600, 1),
  namesColumn('full name', (first, last) => `${first} ${last}`),
);

test.each([
  ['surname first', 'full name', (first, last) => `${last}, ${first}`],
  [
    'in capitals, with an initial',
    'full name',
    (first, last) => `${first[0]}. ${last}`.toUpperCase(),
  ],
  ['under another heading', 'who', (first, last) => `${last}_${first}`],
])('real names are a stop: %s', (_, heading, spell) => {
  const release = withColumn(people(600, 2), namesColumn(heading, spell));
  expect(statusOf(reviewTables({ original: source, release }), 'structure')).toBe('stop');
});

test('invented names are only a caution', () => {
  const release = withColumn(
    people(600, 2),
    namesColumn('full name', (first, last) => `${first}x ${last}x`),
  );
  expect(statusOf(reviewTables({ original: source, release }), 'structure')).toBe('caution');
});

test('names that are called a category stop the release, and stay out of its findings', () => {
  const staff = withColumn(
    people(600, 1),
    textColumn(
      'surname',
      Array.from({ length: 600 }, (_, row) => word(row % 30)),
    ),
  );
  const { review } = run(staff, { roles: [{ column: 'surname', role: 'category' }] });
  expect(review.verdict).toBe('stop');
  expect(JSON.stringify(review)).not.toMatch(
    new RegExp(Array.from({ length: 30 }, (_, i) => word(i)).join('|')),
  );
  expect(run(staff, findingOf(review, 'structure').remedy.action.change).review.verdict).toBe(
    'pass',
  );
});
