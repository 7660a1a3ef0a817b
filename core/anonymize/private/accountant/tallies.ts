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

function cellsOfGroups({ answers }: Answers, cells: Cells): number[] {
  const ofLabel = new Map(cells.labels.map((label, at) => [label, FIRST_LABEL_CELL + at]));
  const [{ edges }, first] = [cells, firstIntervalOf(cells)];
  return answers.map((answer) => {
    if (answer === null) return BLANK_CELL;
    if (typeof answer === 'number' && edges.length > 1) return first + intervalOf(answer, edges);
    return ofLabel.get(answer) ?? REST_CELL;
  });
}

export function tallyCells(answers: Answers, cells: Cells): Int32Array {
  const counts = new Int32Array(cellCountOf(cells));
  cellsOfGroups(answers, cells).forEach((cell, group) => (counts[cell] += answers.sizes[group]));
  return counts;
}

/** Numbers first, and then words. */
function inOrder(a: number | string, b: number | string): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : 1;
}

/** The answers that at least `fewest` units give. They are sorted, since the order of the rows is secret too. */
export function tallyAnswers(
  { answers, sizes }: Answers,
  fewest: number,
): [answer: number | string, count: number][] {
  const counts = new Map<number | string, number>();
  answers.forEach((answer, group) => {
    if (answer !== null) counts.set(answer, (counts.get(answer) ?? 0) + sizes[group]);
  });
  return [...counts].filter(([, count]) => count >= fewest).sort(([a], [b]) => inOrder(a, b));
}

export function levelsOfUnits(answers: Answers, { cells, levelOfCell }: Factor): Int8Array {
  const ofGroup = Int8Array.from(cellsOfGroups(answers, cells), (cell) => levelOfCell[cell]);
  const levels = new Int8Array(answers.groupOfUnit.length);
  for (let unit = 0; unit < levels.length; unit++)
    levels[unit] = ofGroup[answers.groupOfUnit[unit]];
  return levels;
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
