import { expect, test } from 'vitest';
import { reviewTables } from '../../core/review/review.ts';
import { privacyVerdict } from '../../core/review/verdict.ts';
import { textColumn } from '../../core/table/build.ts';
import { invent } from '../anonymize/tables.ts';
import {
  answers,
  mapColumns,
  normals,
  people,
  rounded,
  run,
  statusOf,
  withColumn,
} from './tables.ts';

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed);
const share = (verdicts, wanted) =>
  verdicts.filter((verdict) => verdict === wanted).length / verdicts.length;

const skewed = (table) =>
  mapColumns(table, (column) => ({
    ...column,
    values: column.values.map((value) => Math.round(100 * Math.exp(value))),
  }));

/** Each answer again in other words, as a code stands beside its label. */
const restated = (table) =>
  table.columns.reduce(
    (wider, { name, codes, labels }) =>
      withColumn(
        wider,
        textColumn(
          `${name} label`,
          Array.from(codes, (code) => `${labels[code]}!`),
        ),
      ),
    table,
  );

test.each([
  ['mixed people', (seed) => people(250, seed)],
  ['one column', (seed) => normals(200, [1], seed)],
  [
    'one number beside a label',
    (seed) => withColumn(answers(300, [2], seed), normals(300, [1], seed).columns[0]),
  ],
  ['two heavy-tailed columns', (seed) => skewed(normals(300, [2, 1.5], seed))],
  ['a survey where nearly every row has a twin', (seed) => answers(400, [2, 3, 4], seed)],
  ['a survey where half the rows have a twin', (seed) => answers(400, [4, 5, 5, 6], seed)],
  ['a survey where few rows have a twin', (seed) => answers(400, new Array(14).fill(2), seed)],
  ['answers as numbers', (seed) => answers(300, [5, 5, 7, 11], seed, true)],
  ['codes beside their labels', (seed) => restated(answers(300, [12, 20, 9], seed))],
])('fresh rows of %s are never stopped, and seldom cautioned', (_, make) => {
  const verdicts = SEEDS.map((seed) => {
    const [original, release, holdout] = [0, 1, 2].map((part) => make(`${seed} ${part}`));
    return privacyVerdict(reviewTables({ original, release, holdout }).checks);
  });
  expect(share(verdicts, 'stop')).toBe(0);
  expect(share(verdicts, 'pass')).toBeGreaterThanOrEqual(0.85);
});

test('fresh rows of a small table get a caution for its size, and no stop', () => {
  const verdicts = SEEDS.map(
    (seed) => reviewTables({ original: people(30, seed), release: people(30, seed + 100) }).verdict,
  );
  expect(share(verdicts, 'caution')).toBe(1);
});

test.each([
  ['mixed people', people(400, 1)],
  ['one column of whole numbers', rounded(normals(800, [300], 1))],
  ['a coarse survey', answers(400, [4, 5, 5, 6], 1)],
])('default releases of %s are never stopped, and mostly pass', (_, source) => {
  const verdicts = SEEDS.slice(0, 10).map((seed) => run(source, {}, { seed }).review.verdict);
  expect(share(verdicts, 'stop')).toBe(0);
  expect(share(verdicts, 'pass')).toBeGreaterThanOrEqual(0.7);
});

test('a column with more rows than steps gives back no rare values, though it hits nearly all', () => {
  const source = invent(12_000, (random) => ({ bornOn: random.below(9000), x: random.normal() }));
  expect(statusOf(run(source).review, 'real-values')).toBe('pass');
});
