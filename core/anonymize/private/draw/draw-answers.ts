import { partOf, type Progress } from '../../../base/progress.ts';
import type { RandomStream } from '../../../base/random.ts';
import { clamp } from '../../../stats/clamp.ts';
import { partition } from '../../../table/rows.ts';
import { allRows, takeCodes, takeValues } from '../../../table/take.ts';
import { ownersOf } from '../../../table/units.ts';
import type { Burt } from '../fit/burt.ts';
import type { Measurements } from '../learn/measure.ts';
import type { Margin } from '../margin.ts';
import { BLANK_CELL, firstIntervalOf, type Factor } from '../question.ts';
import { anneal, type LevelRows } from './anneal.ts';
import { dealt } from './deal.ts';

/** A sweep's work is rows × factors × levels. Past it, rows of levels are used several times. */
const SWEEP_WORK = { least: 3e7, forEachUnit: 80 };
const PATTERNS = { fewest: 2000, most: 50_000 };
/** A unit's further rows repeat the levels of its first ones. */
const MOST_PATTERNS_A_UNIT = 6;

/** One margin's answers, row by row. `amounts` is NaN but where the cell is an interval. */
export interface Drawn {
  readonly cells: Int32Array;
  readonly amounts: Float64Array;
}

export interface DrawnRows {
  readonly rowCount: number;
  /** One for each margin. */
  readonly answers: readonly Drawn[];
  /** Where a unit has several rows, which lie together: each row's unit. */
  readonly units?: Int32Array;
}

/** A cell of each row's level, and a value in that cell. */
function answersAt(
  levels: Int32Array,
  margin: Margin,
  factor: Factor,
  random: RandomStream,
): Drawn {
  const cells = new Int32Array(levels.length).fill(BLANK_CELL);
  const amounts = new Float64Array(levels.length).fill(NaN);
  if (factor.levelCount === 0) return { cells, amounts };
  const [{ edges }, first] = [margin.cells, firstIntervalOf(margin.cells)];
  partition(allRows(levels.length), levels, factor.levelCount).forEach((rows, level) => {
    const weights = margin.counts.map((count, cell) =>
      factor.levelOfCell[cell] === level ? count : 0,
    );
    dealt(weights, rows.length, random).forEach((cell, at) => {
      cells[rows[at]] = cell;
      if (cell < first) return;
      const low = edges[cell - first];
      amounts[rows[at]] = low + Math.floor(random.uniform() * (edges[cell - first + 1] - low));
    });
  });
  return { cells, amounts };
}

function independentRows({ starts, shares }: Burt, count: number, random: RandomStream): LevelRows {
  const width = starts.length - 1;
  const levels = new Int32Array(count * width);
  for (let factor = 0; factor < width; factor++) {
    const own = dealt(shares.slice(starts[factor], starts[factor + 1]), count, random);
    own.forEach((level, row) => (levels[row * width + factor] = starts[factor] + level));
  }
  return { levels, weights: new Float64Array(count).fill(1) };
}

/** Several copies of each row, which together count as one. */
function repeated({ levels, weights }: LevelRows, copies: number): LevelRows {
  const all = new Int32Array(levels.length * copies);
  for (let copy = 0; copy < copies; copy++) all.set(levels, copy * levels.length);
  return { levels: all, weights: new Float64Array(weights.length * copies).fill(1 / copies) };
}

/** New units, with an answer to every question in each of their rows. */
export function drawAnswers(
  measured: Measurements,
  burt: Burt,
  random: RandomStream,
  progress: Progress,
): DrawnRows {
  const { unitCount, margins, factors, crossed, plans, panel } = measured;
  const work = Math.max(SWEEP_WORK.least, SWEEP_WORK.forEachUnit * unitCount);
  const affordable = work / (crossed.length * burt.shares.length * (panel ? 3 : 1));
  const uses = Math.ceil(unitCount / clamp(affordable, PATTERNS.fewest, PATTERNS.most));
  const patternCount = Math.ceil(unitCount / uses);
  const first = independentRows(burt, patternCount, random);
  anneal(first, burt, [...crossed.keys()], random, partOf(progress, 0, panel ? 0.3 : 0.9));
  const patterns = random.permutation(unitCount).map((unit) => unit % patternCount);

  function draw(at: number, { levels }: LevelRows, rows: Int32Array): Drawn {
    const factor = crossed.indexOf(at);
    const own = rows.map((row) =>
      factor < 0 ? 0 : levels[row * crossed.length + factor] - burt.starts[factor],
    );
    return answersAt(own, margins[at], factors[at], random);
  }
  if (!panel)
    return { rowCount: unitCount, answers: margins.map((_, at) => draw(at, first, patterns)) };

  const sizes = Int32Array.from(
    draw(margins.length - 1, first, patterns).amounts,
    (size) => size || 1,
  );
  const units = ownersOf(sizes);
  const varies = plans.flatMap((plan, j) =>
    plan.margins.map(() => panel.courses[j] !== 'constant'),
  );
  const later = repeated(first, MOST_PATTERNS_A_UNIT);
  const free = [...crossed.keys()].filter((factor) => varies[crossed[factor]]);
  anneal(later, burt, free, random, partOf(progress, 0.3, 0.9));
  const rows = units.map(
    (unit, row) => (row % MOST_PATTERNS_A_UNIT) * patternCount + patterns[unit],
  );
  const answers = varies.map((isVarying, at): Drawn => {
    if (isVarying) return draw(at, later, rows);
    const { cells, amounts } = draw(at, first, patterns);
    return { cells: takeCodes(cells, units), amounts: takeValues(amounts, units) };
  });
  return { rowCount: units.length, answers, units };
}
