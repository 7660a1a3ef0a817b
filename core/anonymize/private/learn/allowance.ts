import type { Purchase } from '../../../wording/guarantee.ts';
import type { Accountant } from '../accountant/accountant.ts';
import { FIRST_LABEL_CELL, type Cells, type NoisyCounts, type Question } from '../question.ts';

/** A count is believed from this many deviations of its noise. Chance gets there once in 700. */
export const SIGNIFICANT = 3;

/** One column's part of the budget. Each `weight` is in units of that part. */
export class Allowance {
  constructor(
    private readonly accountant: Accountant,
    private readonly share: number,
  ) {}

  /** For each of several questions into which a column is taken apart. */
  scaled(factor: number): Allowance {
    return new Allowance(this.accountant, this.share * factor);
  }

  histogram(question: Question, cells: Cells, weight: number, buys: Purchase): NoisyCounts {
    return this.accountant.histogram(question, cells, { share: weight * this.share, buys });
  }

  commonAnswers(
    question: Question,
    weight: number,
    buys: Purchase = 'labels',
  ): ReturnType<Accountant['commonAnswers']> {
    return this.accountant.commonAnswers(question, { share: weight * this.share, buys });
  }

  /** For a question whose answers count from 0: how many deviations each one's count is above zero. */
  vote(question: Question, choices: number, weight: number, buys: Purchase = 'layout'): number[] {
    const labels = Array.from({ length: choices }, (_, choice) => choice);
    const { counts, deviation } = this.histogram(question, { labels, edges: [] }, weight, buys);
    return counts.slice(FIRST_LABEL_CELL).map((count) => count / deviation);
  }
}

export const winnerOf = (votes: readonly number[]): number => votes.indexOf(Math.max(...votes));

/** Of choices that run from coarse to fine, the finest that is surely in use; else the likeliest. */
export function finestOf(votes: readonly number[]): number {
  const sure = votes.map((vote) => vote > SIGNIFICANT + 0.5).lastIndexOf(true);
  return sure >= 0 ? sure : winnerOf(votes);
}
