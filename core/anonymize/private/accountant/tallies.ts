// The exact counts. Each unit adds 1 to at most one count of a tally, or of a two-way table.

import {
  BLANK_CELL,
  cellCountOf,
  FIRST_LABEL_CELL,
  firstIntervalOf,
  REST_CELL,
  type Cells,
  type Factor,
} from '../question.ts';
import type { Answers } from './respondents.ts';

function intervalOf(value: number, edges: readonly number[]): number {
  let [low, high] = [0, edges.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (edges[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function cellsOfUnits({ numbers, wordCodes, words }: Answers, cells: Cells): Int32Array {
  const ofLabel = new Map(cells.labels.map((label, at) => [label, FIRST_LABEL_CELL + at]));
  const ofWord = words.map((word) => ofLabel.get(word) ?? REST_CELL);
  const [{ edges }, first] = [cells, firstIntervalOf(cells)];
  return wordCodes.map((code, unit) => {
    if (code >= 0) return ofWord[code];
    const value = numbers[unit];
    if (Number.isNaN(value)) return BLANK_CELL;
    return edges.length > 1 ? first + intervalOf(value, edges) : (ofLabel.get(value) ?? REST_CELL);
  });
}

export function tallyCells(answers: Answers, cells: Cells): Int32Array {
  const counts = new Int32Array(cellCountOf(cells));
  for (const cell of cellsOfUnits(answers, cells)) counts[cell]++;
  return counts;
}

/** The answers that at least `fewest` units give. They are sorted, since the order of the rows is secret too. */
export function tallyAnswers(
  { numbers, wordCodes, words }: Answers,
  fewest: number,
): [answer: number | string, count: number][] {
  const tally: [number | string, number][] = [];
  const sorted = numbers.slice().sort();
  for (let start = 0, end = 0; start < sorted.length && !Number.isNaN(sorted[start]); start = end) {
    while (sorted[end] === sorted[start]) end++;
    if (end - start >= fewest) tally.push([sorted[start] + 0, end - start]);
  }
  const counts = new Int32Array(words.length);
  for (const code of wordCodes) if (code >= 0) counts[code]++;
  const ofWords = words
    .map((word, code): [string, number] => [word, counts[code]])
    .filter(([, count]) => count >= fewest);
  return [...tally, ...ofWords.sort(([a], [b]) => (a < b ? -1 : 1))];
}

export function levelsOfUnits(answers: Answers, { cells, levelOfCell }: Factor): Int8Array {
  return new Int8Array(cellsOfUnits(answers, cells).map((cell) => levelOfCell[cell]));
}

/** A two-way table, row by row. */
export function tallyPairs(
  [first, second]: readonly Int8Array[],
  [height, width]: readonly number[],
): Int32Array {
  const counts = new Int32Array(height * width);
  for (let unit = 0; unit < first.length; unit++)
    if (first[unit] >= 0 && second[unit] >= 0) counts[first[unit] * width + second[unit]]++;
  return counts;
}
