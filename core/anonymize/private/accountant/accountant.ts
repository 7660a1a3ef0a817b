import { exp } from '../../../base/elementary.ts';
import { deriveKey, type Key } from '../../../base/key.ts';
import type { Progress } from '../../../base/progress.ts';
import { RandomStream } from '../../../base/random.ts';
import { MIN_SHARED, type ColumnRecipe } from '../../../recipe/recipe.ts';
import type { Table } from '../../../table/table.ts';
import { budgetFor, type Guarantee } from '../../../wording/guarantee.ts';
import type { Expense } from '../budget.ts';
import type { Cells, Factor, NoisyCounts, Price, Question } from '../question.ts';
import { discreteGaussian } from './discrete-gaussian.ts';
import { Respondents } from './respondents.ts';
import { levelsOfUnits, tallyAnswers, tallyCells, tallyPairs } from './tallies.ts';

/** The only way to the source. Each of its three mechanisms is paid for before it counts. */
export interface Accountant {
  /** The share of the budget that is not yet spent. */
  left(): number;
  expenses(): Expense[];
  /** The deviation of the noise that `share` buys for this many tables. */
  deviationAt(share: number, tableCount?: number): number;
  /** How many units fall into each cell. */
  histogram(question: Question, cells: Cells, price: Price): NoisyCounts;
  /** The answers that many units give, where nobody has listed the possible ones. */
  commonAnswers(question: Question, price: Price): NoisyCounts & { answers: (number | string)[] };
  /** `tables[i][j]`, for j below i, crosses factor i with factor j. */
  twoWayTables(
    factors: readonly Factor[],
    price: Price,
  ): { tables: number[][][]; deviation: number };
}

/**
 * The least noise that is reached with a chance of at most `delta`. The discrete Gaussian reaches m
 * no more often than the normal reaches m - 1, and the normal's tail is under its density over z.
 */
export function thresholdFor(variance: number, delta: number): number {
  let z = 1;
  while (exp(-(z * z) / 2) / (z * Math.sqrt(2 * Math.PI)) > delta) z += 1 / 64;
  return Math.ceil(z * Math.sqrt(variance)) + 1;
}

/** `source` has each row's unit. */
export function openAccount(
  source: Table,
  settings: readonly ColumnRecipe[],
  guarantee: Guarantee,
  key: Key,
  progress: Progress,
): Accountant {
  const { rho, thresholdDelta } = budgetFor(guarantee);
  const respondents = new Respondents(source, settings, deriveKey(key, 'respondents'));
  const random = new RandomStream(deriveKey(key, 'noise'));
  const expenses: Expense[] = [];
  let left = 1;

  // Noise of this variance on counts of squared sensitivity k is (k / 2 variance)-zCDP.
  const varianceAt = (share: number, tableCount: number): number =>
    Math.ceil(tableCount / (2 * share * rho));

  function pay({ share, buys }: Price, tableCount: number, question?: Question): number {
    if (!(share > 0 && share <= left)) throw new Error('The privacy budget is overdrawn.');
    progress(1 - left);
    left -= share;
    const column = question && 'column' in question ? question.column : undefined;
    expenses.push({ buys, ...(column !== undefined && { column }), rho: share * rho });
    return varianceAt(share, tableCount);
  }

  const withNoise = (counts: ArrayLike<number>, variance: number): number[] =>
    Array.from(counts, (count) => count + discreteGaussian(variance, random));

  return {
    left: () => left,
    expenses: () => [...expenses],
    deviationAt: (share, tableCount = 1) => Math.sqrt(varianceAt(share, tableCount)),

    histogram(question, cells, price) {
      const variance = pay(price, 1, question);
      const counts = withNoise(tallyCells(respondents.answersTo(question), cells), variance);
      return { counts, deviation: Math.sqrt(variance) };
    },

    commonAnswers(question, price) {
      const variance = pay(price, 1, question);
      // One unit can bring one answer into the tally, with a count of exactly MIN_SHARED.
      const threshold = MIN_SHARED + thresholdFor(variance, price.share * thresholdDelta);
      const common = tallyAnswers(respondents.answersTo(question), MIN_SHARED)
        .map(([answer, count]) => ({ answer, count: count + discreteGaussian(variance, random) }))
        .filter(({ count }) => count >= threshold);
      return {
        answers: common.map(({ answer }) => answer),
        counts: common.map(({ count }) => count),
        deviation: Math.sqrt(variance),
      };
    },

    twoWayTables(factors, price) {
      const variance = pay(price, (factors.length * (factors.length - 1)) / 2);
      const levels = factors.map((each) =>
        levelsOfUnits(respondents.answersTo(each.question), each),
      );
      const tables = factors.map((first, i) => {
        progress(1 - left - price.share * (1 - i / factors.length));
        return factors.slice(0, i).map((second, j) => {
          const shape = [first.levelCount, second.levelCount];
          return withNoise(tallyPairs([levels[i], levels[j]], shape), variance);
        });
      });
      return { tables, deviation: Math.sqrt(variance) };
    },
  };
}
