import { describe, expect, test } from 'vitest';
import { CancelledError, InputError } from '../../core/base/errors.ts';
import { runStudy } from '../../core/study/run-study.ts';

const pick = (cells, variant, mode = 'paper') =>
  cells.find((cell) => cell.variant === variant && cell.mode === mode);

const expectNear = (cell, field, expected, bias = 0) =>
  expect(Math.abs(cell[field] - expected)).toBeLessThan(4 * cell[`${field}Se`] + bias);

const large = (distribution) =>
  runStudy({ n: [300], p: [2], datasets: 2000, privacyDatasets: 2, distribution });

describe('normal data with distinct variances', () => {
  const cells = large('normal-distinct');

  test.each([
    ['original', 'original', 1, 1],
    ['P', 'paper', 1, 2],
    ['J', 'paper', 2, 2],
    ['O', 'paper', 2, 2],
  ])('%s follows the theorems', (variant, mode, meanRatio, crossRatio) => {
    const cell = pick(cells, variant, mode);
    expectNear(cell, 'meanVarianceRatio', meanRatio);
    expectNear(cell, 'crossVarianceRatio', crossRatio, 0.05);
    expect(cell.meanRelativeError).toBeLessThan(0.1);
    expect(cell.covarianceRelativeError).toBeLessThan(0.12);
  });

  test.each(['P', 'J', 'O'])('moments mode with %s is as efficient as the original', (variant) => {
    const [cell, original] = [pick(cells, variant, 'moments'), pick(cells, 'original', 'original')];
    expect(cell.meanVarianceRatio).toBeCloseTo(original.meanVarianceRatio, 8);
    expect(cell.covarianceRelativeError).toBeCloseTo(original.covarianceRelativeError, 8);
  });
});

test('equal variances break Theorem 2 for releases alone, and spare Theorem 1', () => {
  const cells = large('normal-equal');
  // With the axes at random, half of the extra variance moves: RE = sqrt(2 / 24).
  expect(Math.abs(pick(cells, 'O').covarianceRelativeError - Math.sqrt(1 / 12))).toBeLessThan(0.06);
  expect(pick(cells, 'O').meanRelativeError).toBeLessThan(0.1);
  expect(pick(cells, 'original', 'original').covarianceRelativeError).toBeLessThan(0.12);
});

test("Poisson data miss the normal limit by their fourth moment's excess", () => {
  const original = pick(large('poisson-equal'), 'original', 'original');
  expectNear(original, 'meanVarianceRatio', 1);
  // A Poisson(1) sample variance has variance 3 where a normal one has 2: RE = sqrt(2 / 12).
  expect(Math.abs(original.covarianceRelativeError - Math.sqrt(1 / 6))).toBeLessThan(0.1);
});

test('rows match at the rates n^(1-p), 2^-p and never', () => {
  const cells = runStudy({ n: [20], p: [2], datasets: 1000 });
  expectNear(pick(cells, 'P'), 'matches', 1 / 20);
  expectNear(pick(cells, 'J'), 'matches', 1 / 4);
  expect(pick(cells, 'O')).toMatchObject({ matches: 0, matchHistogram: [1000] });
  expect(pick(cells, 'O').euc).toBeGreaterThan(pick(cells, 'P').euc);
  // The rows that two permutations send to one place number about Poisson(1); 1 row is 5%.
  const { matchHistogram } = pick(cells, 'P');
  for (const bin of [0, 5]) expect(Math.abs(matchHistogram[bin] - 1000 / Math.E)).toBeLessThan(60);
});

test('a cell is the same in any grid, and paper mode comes first', () => {
  const grid = runStudy({ n: [10, 12], p: [2, 3], datasets: 5 });
  const alone = runStudy({ n: [12], p: [3], datasets: 5 });
  expect(grid.filter(({ n, p }) => n === 12 && p === 3)).toEqual(alone);
  expect(grid.findLastIndex(({ mode }) => mode === 'paper')).toBe(11);
});

test('tiny datasets, often constant and wider than long, give finite figures', () => {
  const cells = runStudy({ n: [3], p: [2, 6], datasets: 200, distribution: 'poisson-equal' });
  expect(cells.flatMap(Object.values).filter(Number.isNaN)).toEqual([]);
});

test.each([
  { n: [2] },
  { n: [] },
  { p: [1] },
  { p: [2.5] },
  { datasets: 1 },
  { distribution: 't' },
])('refuses %j', (options) => expect(() => runStudy(options)).toThrow(InputError));

test('it can be cancelled', () => {
  const cancel = () => {
    throw new CancelledError();
  };
  expect(() => runStudy({ datasets: 1_000_000 }, cancel)).toThrow(CancelledError);
});
