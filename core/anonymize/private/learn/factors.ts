import { clamp } from '../../../stats/clamp.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import type { Margin } from '../margin.ts';
import { firstIntervalOf, type Factor } from '../question.ts';

/** A two-way table has about this many cells for each time that the noise's deviation goes into the units. */
const CELLS_PER_DEVIATION = 0.3;
const BINS = { fewest: 2, most: 16 };
const MOST_LABELS = 32;
/** Of all factors together: the order of the matrix that is decomposed. */
const MOST_LEVELS = 500;
/** Lists of options can make more margins than this. The further ones get one level, and so no relations. */
const MOST_FACTORS = 200;

/** Runs of neighbouring cells that hold about equal counts. A heavy cell stands alone. */
function binsOf(cells: readonly number[], counts: readonly number[], binCount: number): number[][] {
  const size = sumOf(cells.map((cell) => counts[cell])) / binCount;
  const bins = new Map<number, number[]>();
  let below = 0;
  for (const cell of cells) {
    const bin = Math.floor((below + counts[cell] / 2) / size);
    bins.set(bin, [...(bins.get(bin) ?? []), cell]);
    below += counts[cell];
  }
  return [...bins.values()];
}

function factorOf(margin: Margin, binCount: number, mostLabels: number): Factor {
  const { question, cells, counts } = margin;
  const first = firstIntervalOf(cells);
  const held = [...counts.keys()].filter((cell) => counts[cell] > 0);
  const labels = ranked(
    held.filter((cell) => cell < first),
    (cell) => counts[cell],
  );
  const intervals = held.filter((cell) => cell >= first);
  const levels = [
    ...labels.slice(0, mostLabels).map((cell) => [cell]),
    labels.slice(mostLabels),
    ...(intervals.length > binCount
      ? binsOf(intervals, counts, binCount)
      : intervals.map((cell) => [cell])),
  ].filter((level) => level.length > 0);
  const levelOfCell = counts.map(() => -1);
  levels.forEach((level, at) => level.forEach((cell) => (levelOfCell[cell] = at)));
  return { question, cells, levelOfCell, levelCount: levels.length };
}

function withOneLevel(factor: Factor): Factor {
  const levelOfCell = factor.levelOfCell.map((level) => Math.min(0, level));
  return { ...factor, levelOfCell, levelCount: Math.min(1, factor.levelCount) };
}

/** Groups each margin's cells into as many levels as two-way tables with this noise can bear. */
export function factorsOf(
  margins: readonly Margin[],
  unitCount: number,
  deviation: number,
): Factor[] {
  const room = Math.max(BINS.fewest, Math.floor(MOST_LEVELS / margins.length));
  const bearable = Math.round(Math.sqrt((CELLS_PER_DEVIATION * unitCount) / deviation));
  const binCount = clamp(bearable, BINS.fewest, Math.min(BINS.most, room));
  return margins
    .map((margin) => factorOf(margin, binCount, Math.min(MOST_LABELS, room)))
    .map((factor, at) => (at < MOST_FACTORS ? factor : withOneLevel(factor)));
}
