import { ESLint } from 'eslint';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { openAccount } from '../../../core/anonymize/private/accountant/accountant.ts';
import { Respondents } from '../../../core/anonymize/private/accountant/respondents.ts';
import {
  levelsOfUnits,
  tallyAnswers,
  tallyCells,
  tallyPairs,
} from '../../../core/anonymize/private/accountant/tallies.ts';
import { NOTATIONS } from '../../../core/anonymize/private/notations.ts';
import { noProgress } from '../../../core/base/progress.ts';
import { numberColumn, tableOf, textColumn } from '../../../core/table/build.ts';
import { budgetFor } from '../../../core/wording/guarantee.ts';
import { keyOf } from '../../support/random.ts';
import { mean, spread } from '../../support/statistics.ts';
import { recipeFor, shareOf } from './tables.ts';

const [notation] = NOTATIONS.duration;
const QUESTIONS = [
  { as: 'rows' },
  ...['label', 'rounding', 'trajectory'].flatMap((as) =>
    ['number', 'text'].map((column) => ({ as, column })),
  ),
  ...['calendar', 'clock rounding', 'zone'].map((as) => ({ as, column: 'date' })),
  { as: 'amount', column: 'number', step: 0.5 },
  { as: 'amount', column: 'text', step: 1, notation },
  { as: 'template', column: 'text', notations: NOTATIONS.duration },
  { as: 'marks', column: 'text', notation },
  { as: 'code', column: 'text', kept: ['E11'], depth: 2 },
  { as: 'separator', column: 'text' },
  { as: 'option', column: 'text', separator: ';' },
  { as: 'has option', column: 'text', separator: ';', option: 'a' },
  { as: 'day', column: 'date', calendar: 'workday' },
  { as: 'clock', column: 'date', step: 60_000 },
];
const CELLS = [
  { labels: [0, 1, 2, 'a', 'E11'], edges: [] },
  { labels: ['a'], edges: [-5, 0, 1, 3, 100, 20_000] },
];

const row = fc.record({
  number: fc.option(
    fc.oneof(fc.integer({ min: 0, max: 3 }), fc.double({ noNaN: true, noDefaultInfinity: true })),
  ),
  text: fc.option(fc.constantFrom('a', 'a;b;c', 'b; a', '1:05', '12:30', 'E11.9', 'E11', 'x')),
  date: fc.option(fc.oneof(fc.constant(0), fc.integer({ min: -4e12, max: 4e12 }))),
});
const unit = fc.array(row, { minLength: 1, maxLength: 30, size: 'max' });

function tableOfUnits(units) {
  const rows = units.flat();
  const of = (name) => rows.map((own) => own[name]);
  const date = { ...numberColumn('date', of('date')), type: 'date', format: { kind: 'datetime' } };
  const table = tableOf([
    numberColumn('number', of('number')),
    textColumn('text', of('text')),
    date,
  ]);
  return { ...table, units: Int32Array.from(units.flatMap((own, at) => own.map(() => at))) };
}

/** The two tables differ in their last unit. The others draw the same rows in both. */
function neighbours(check) {
  const respondentsOf = (units) => {
    const table = tableOfUnits(units);
    return new Respondents(table, recipeFor(table).columns, keyOf('neighbours'));
  };
  fc.assert(
    fc.property(fc.array(unit, { maxLength: 12 }), unit, (others, added) =>
      check(respondentsOf(others), respondentsOf([...others, added])),
    ),
    { seed: 1, numRuns: 40 },
  );
}

const changes = (before, after) =>
  Array.from(after, (count, at) => count - before[at]).filter(Boolean);

describe('one more unit, however many rows it has and whatever they hold,', () => {
  it('adds 1 to one cell of a histogram', () =>
    neighbours((...both) => {
      for (const question of QUESTIONS) {
        for (const cells of CELLS) {
          const [before, after] = both.map((own) => tallyCells(own.answersTo(question), cells));
          expect(changes(before, after), question.as).toEqual([1]);
        }
      }
    }));

  it('adds 1 to at most one common answer, or brings in one at the floor', () =>
    neighbours((...both) => {
      for (const question of QUESTIONS) {
        const [before, after] = both.map(
          (own) => new Map(tallyAnswers(own.answersTo(question), 2)),
        );
        const gains = [...after].map(([answer, count]) => count - (before.get(answer) ?? 1));
        expect([[], [1]], question.as).toContainEqual(gains.filter(Boolean));
        expect([...after.keys()].filter((answer) => before.has(answer))).toEqual([
          ...before.keys(),
        ]);
      }
    }));

  it('adds 1 to at most one cell of a two-way table', () =>
    neighbours((...both) => {
      const factor = { cells: CELLS[1], levelOfCell: [0, -1, 1, 1, 2, 2, 0, 1], levelCount: 3 };
      QUESTIONS.slice(1).forEach((question, at) => {
        const [before, after] = both.map((own) =>
          tallyPairs(
            [question, QUESTIONS[at]].map((each) => levelsOfUnits(own.answersTo(each), factor)),
            [3, 3],
          ),
        );
        expect([[], [1]], question.as).toContainEqual(changes(before, after));
      });
    }));
});

describe('the accountant', () => {
  const GUARANTEE = { epsilon: 1, delta: 1e-6 };
  const { rho } = budgetFor(GUARANTEE);
  const question = { as: 'label', column: 'a' };
  const accountOf = (labels, seed = 1) => {
    const table = tableOf([textColumn('a', labels)]);
    return openAccount(table, recipeFor(table).columns, GUARANTEE, keyOf(seed), noProgress);
  };
  const emptyCells = (length) => ({ labels: Array.from({ length }, (_, at) => at), edges: [] });

  it('adds the noise that a share of rho demands to a histogram', () => {
    const { counts } = accountOf([]).histogram(question, emptyCells(8000), {
      share: 0.1,
      buys: 'shares',
    });
    expect(spread(counts) / Math.sqrt(1 / (2 * 0.1 * rho))).toBeCloseTo(1, 1);
  });

  it('divides a share among all two-way tables', () => {
    const factor = { question, cells: emptyCells(0), levelOfCell: [0, 1], levelCount: 30 };
    const { tables } = accountOf([]).twoWayTables(Array(5).fill(factor), {
      share: 0.5,
      buys: 'relations',
    });
    expect(tables.flat()).toHaveLength(10);
    expect(spread(tables.flat(2)) / Math.sqrt(10 / (2 * 0.5 * rho))).toBeCloseTo(1, 1);
  });

  it('finds a label with the chance that its noise gives, and a rare one never', () => {
    // A variance of 216 and a delta of 5e-8 put the threshold at 85.
    const labels = Object.entries({ rare: 5, even: 85, common: 200 }).flatMap(([label, n]) =>
      Array(n).fill(label),
    );
    const runs = Array.from({ length: 300 }, (_, seed) =>
      accountOf(labels, seed).commonAnswers(question, { share: 0.1, buys: 'labels' }),
    );
    const found = (label) => shareOf(runs, ({ answers }) => answers.includes(label));
    expect([found('rare'), found('common')]).toEqual([0, 1]);
    expect(Math.abs(found('even') - 0.5)).toBeLessThan(0.12);
    expect(Math.abs(mean(runs.map(({ counts }) => counts[0])) - 200)).toBeLessThan(3);
    expect(Math.abs(spread(runs.map(({ counts }) => counts[0])) - Math.sqrt(5 / rho))).toBeLessThan(
      2,
    );
  });

  it.each([0.5, 0, -1, NaN])('refuses a share of %f once 0.6 is spent', (share) => {
    const account = accountOf(['x']);
    account.histogram(question, emptyCells(0), { share: 0.6, buys: 'count' });
    expect(() => account.commonAnswers(question, { share, buys: 'labels' })).toThrow('overdrawn');
  });
});

it('the linter keeps the source from all but the accountant', async () => {
  const linter = new ESLint();
  const isRefused = async (file, line) => {
    const [{ messages }] = await linter.lintText(line, {
      filePath: `core/anonymize/private/${file}`,
    });
    return messages.some(({ ruleId }) => ruleId === '@typescript-eslint/no-restricted-imports');
  };
  for (const [file, line, expected] of [
    ['learn/x.ts', "import type { Accountant } from '../accountant/accountant.ts';", false],
    ['learn/x.ts', "import { openAccount } from '../accountant/accountant.ts';", true],
    ['learn/x.ts', "import { tallyCells } from '../accountant/tallies.ts';", true],
    ['learn/x.ts', "import type { Table } from '../../../table/table.ts';", true],
    ['fit/x.ts', "import { expand } from '../../protect/expand.ts';", true],
    ['draw/x.ts', "import type { Accountant } from '../accountant/accountant.ts';", true],
    ['synthesize.ts', "import { headingOf } from './headings.ts';", true],
    ['anonymize-privately.ts', "import { Respondents } from './accountant/respondents.ts';", true],
  ])
    expect(await isRefused(file, line), `${file}: ${line}`).toBe(expected);
});
