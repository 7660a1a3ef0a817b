import type { Cells, Question } from './question.ts';

/** The noisy distribution of the answers to one question. */
export interface Margin {
  readonly question: Question;
  readonly cells: Cells;
  /** For each cell. One with no count is never drawn. */
  readonly counts: readonly number[];
  /** Of the noise in each count. */
  readonly deviation: number;
}
