import { ESLint } from 'eslint';
import { describe, expect, it } from 'vitest';
import { countField } from '../../core/anonymize/field.ts';
import { isCommon, settingFor } from '../../core/anonymize/noise.ts';
import { PARAMETERS } from '../../core/anonymize/parameters.ts';
import { codeAt } from '../../core/anonymize/protect/top-code.ts';
import { shareableReview } from '../../core/audit/stored-review.ts';
import { UNROUNDED } from '../../core/table/grid.ts';
import { allRows } from '../../core/table/take.ts';
import { findingOf, run, statusOf } from '../review/tables.ts';
import { keyOf } from '../support/random.ts';
import { mean } from '../support/statistics.ts';
import { cellsOf, invent, recipeFor, release, tally } from './tables.ts';

const settingOf = (seed, units) => settingFor({ parameters: PARAMETERS, units }, keyOf(seed));
const KEYS = Array.from({ length: 1000 }, (_, seed) => seed);

describe('the one question', () => {
  // The threshold is 5 plus two dice with the faces 0 to 4.
  it.each([
    [4, 0],
    [5, 1 / 25],
    [7, 6 / 25],
    [9, 15 / 25],
    [12, 24 / 25],
    [13, 1],
  ])('shows what %i units hold with a chance of %f', (holders, chance) => {
    const shown = mean(KEYS.map((seed) => +isCommon(allRows(holders), settingOf(seed))));
    expect(Math.abs(shown - chance)).toBeLessThanOrEqual(
      3.5 * Math.sqrt((chance * (1 - chance)) / KEYS.length),
    );
  });

  it('counts units, and not rows', () => {
    expect(
      isCommon(
        allRows(100),
        settingOf(
          1,
          allRows(100).map((row) => row % 4),
        ),
      ),
    ).toBe(false);
  });

  it('gives the same people the same answer, however often it is asked', () => {
    const answers = KEYS.slice(0, 50).map((seed) => {
      const setting = settingOf(seed);
      return new Set(
        [
          [0, 1, 2, 3, 4, 5, 6, 7, 8],
          [8, 7, 6, 5, 4, 3, 2, 1, 0],
        ].map((rows) => isCommon(rows, setting)),
      ).size;
    });
    expect(new Set(answers)).toEqual(new Set([1]));
  });
});

describe('a top code', () => {
  const rankOf = (values, seed, units) => {
    const field = { ...countField('x', Float64Array.from(values)), grid: UNROUNDED };
    const { value } = codeAt('top', field, settingOf(seed, units));
    return new Set(values.flatMap((own, row) => (own > value ? [units?.[row] ?? row] : []))).size;
  };
  const rising = Array.from({ length: 200 }, (_, row) => row);

  it('has from 3 to 15 units above it: those in the middle equally often, and the ends seldom', () => {
    const ranks = tally(KEYS.map((seed) => rankOf(rising, seed)));
    expect([...ranks.keys()].sort((a, b) => a - b)).toEqual(rising.slice(3, 16));
    for (const [rank, times] of ranks) {
      // The sum of a die with 11 sides and one with 3.
      const expected = (KEYS.length * Math.min(3, rank - 2, 16 - rank)) / 33;
      expect(Math.abs(times - expected)).toBeLessThan(3.5 * Math.sqrt(expected));
    }
  });

  it('counts a unit with many extreme rows once', () => {
    const units = Int32Array.from(rising, (row) => Math.min(row, 150));
    expect(Math.min(...KEYS.slice(0, 100).map((seed) => rankOf(rising, seed, units)))).toBe(3);
  });

  it('leaves a ceiling that many share', () => {
    expect(
      KEYS.slice(0, 100).map((seed) =>
        rankOf(
          rising.map((value) => Math.min(value, 180)),
          seed,
        ),
      ),
    ).toEqual(Array(100).fill(0));
  });
});

describe('what the gate did', () => {
  const source = invent(400, (random, row) => ({
    income: row < 3 ? 1e6 * (row + 1) : row < 40 ? 90_000 : 10_000 + random.below(70_000),
    signedOn: 18_000 + (row % 20) * 7 + (row === 50 ? 0.5 : 0),
    height: row === 60 ? null : 160 + (row % 20),
    rating: row === 70 ? 7 : 1 + (row % 5),
    work: row === 80 ? 'astronaut' : ['office', 'shop'][row % 2],
  }));
  const columns = { rating: { role: 'category' } };
  const { notices, table } = release(source, { columns });

  it('is told to the steward in counts', () => {
    expect(notices.map(({ message }) => message)).toEqual([
      expect.stringMatching(
        /^In “income”, 3 values above 90,000 were lowered and \d+ values below [\d,]+ were raised\. The column’s total is 2\d% lower\.$/,
      ),
      'In “signedOn”, 1 time of day was left out.',
      'In “height”, 1 blank was filled in from similar rows.',
      'In “rating”, 1 value that too few people share was moved to the nearest common one.',
      'In “work”, 1 cell with a label that too few people hold was too few to pool, and was filled in from similar rows.',
    ]);
    expect(new Set(cellsOf(table, 'rating'))).toEqual(new Set([1, 2, 3, 4, 5]));
  });

  it('stays out of the report, and one stray label is no reason for a caution', () => {
    const { review } = run(source, recipeFor(source, { columns }));
    expect(JSON.stringify(shareableReview(review))).not.toMatch(
      /astronaut|lowered|filled in|\d,?000,?000/,
    );
    expect(statusOf(review, 'exceptions')).toBe('pass');
    expect(findingOf(review, 'distributions').summary).not.toContain('work');
  });

  it.each(['moments', 'paper'])('cannot be done in %s mode, whose review says so', (mode) => {
    const { review } = run(source, recipeFor(source, { columns, mode }));
    const { status, remedy, confidential } = findingOf(review, 'exceptions');
    expect([status, remedy.action.change]).toEqual(['caution', { mode: 'realistic' }]);
    expect(confidential.rows).toEqual([0, 1, 2, 60, 80]);
  });
});

it('a total that top-coding lowers gets a caution, but not for one person’s sake', () => {
  const claims = (holders) =>
    invent(1500, (random, row) => ({
      age: 20 + random.below(60),
      claim: row < holders ? Math.round(1e4 * (row + 1) ** -1 * 60) : 100 + random.below(50),
    }));
  const summaryOf = (holders) => findingOf(run(claims(holders)).review, 'distributions').summary;
  expect(summaryOf(60)).toMatch(/“claim” has a noticeably lower total/);
  expect(summaryOf(1)).not.toMatch(/total/);
});

it('the linter keeps the source from fit and draw, and the sample’s making to protect', async () => {
  const eslint = new ESLint();
  const faultsOf = async (filePath, from, what) => {
    const [{ messages }] = await eslint.lintText(
      `import { ${what} } from '${from}';\nexport const used = ${what};\n`,
      { filePath },
    );
    return messages.length;
  };
  expect([
    await faultsOf('core/anonymize/fit/x.ts', '../protect/expand.ts', 'expand'),
    await faultsOf('core/anonymize/draw/x.ts', '../fit/fit.ts', 'fit'),
    await faultsOf(
      'core/review/x.ts',
      '../anonymize/protect/protected-sample.ts',
      'ProtectedSample',
    ),
    await faultsOf('core/anonymize/protect/x.ts', './protected-sample.ts', 'ProtectedSample'),
  ]).toEqual([1, 1, 1, 0]);
});
