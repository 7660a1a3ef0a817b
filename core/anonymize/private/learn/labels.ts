import type { Margin } from '../margin.ts';
import { FIRST_LABEL_CELL, type Answer, type Question } from '../question.ts';
import { SIGNIFICANT, type Allowance } from './allowance.ts';

const WEIGHTS = { finding: 0.7, counting: 0.25 };

/** The distribution over a list of labels that is public, or has been paid for. */
export function countLabels(
  allowance: Allowance,
  question: Question,
  labels: readonly Answer[],
): Margin {
  const cells = { labels, edges: [] };
  const { counts, deviation } = allowance.histogram(question, cells, WEIGHTS.counting, 'shares');
  // A listed label may be rare, and so needs less than blanks and the rest do.
  const isKept = (count: number, cell: number): boolean =>
    count > (cell < FIRST_LABEL_CELL ? SIGNIFICANT : 1) * deviation;
  const kept = counts.map((count, cell) => (isKept(count, cell) ? count : 0));
  return { question, cells, counts: kept, deviation };
}

/** The labels that many share, with their distribution. All others are counted as the rest. */
export function learnLabels(allowance: Allowance, question: Question): Margin {
  const found = allowance.commonAnswers(question, WEIGHTS.finding);
  const again = countLabels(allowance, question, found.answers);
  // The two counts of each label are averaged by their precision.
  const weightOfFirst = WEIGHTS.finding / (WEIGHTS.finding + WEIGHTS.counting);
  const counts = again.counts.map((count, cell) =>
    cell < FIRST_LABEL_CELL
      ? count
      : weightOfFirst * found.counts[cell - FIRST_LABEL_CELL] + (1 - weightOfFirst) * count,
  );
  return { ...again, counts, deviation: found.deviation * Math.sqrt(weightOfFirst) };
}
