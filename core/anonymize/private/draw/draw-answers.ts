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
import { systematicSample } from './systematic-sample.ts';

/** A pattern is a row of levels. A sweep's work is patterns × factors × levels; past this, units share them. */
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
    systematicSample(weights, rows.length, random).forEach((cell, at) => {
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
    const own = systematicSample(shares.slice(starts[factor], starts[factor + 1]), count, random);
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

/** How many different rows of levels to anneal, so that each serves as many units as any other. */
function patternCountFor({ unitCount, crossed, panel }: Measurements, burt: Burt): number {
  const work = Math.max(SWEEP_WORK.least, SWEEP_WORK.forEachUnit * unitCount);
  const affordable = work / (crossed.length * burt.shares.length * (panel ? 3 : 1));
  const uses = Math.ceil(unitCount / clamp(affordable, PATTERNS.fewest, PATTERNS.most));
  return Math.ceil(unitCount / uses);
}

/** New units, with an answer to every question in each of their rows. */
export function drawAnswers(
  measured: Measurements,
  burt: Burt,
  random: RandomStream,
  progress: Progress,
): DrawnRows {
  const { unitCount, margins, factors, crossed, plans, panel } = measured;

  /** One margin's answers, for rows that each follow one of the patterns. */
  function drawMargin(at: number, patterns: LevelRows, patternOfRow: Int32Array): Drawn {
    const factor = crossed.indexOf(at);
    const levels = patternOfRow.map((pattern) =>
      factor < 0 ? 0 : patterns.levels[pattern * crossed.length + factor] - burt.starts[factor],
    );
    return answersAt(levels, margins[at], factors[at], random);
  }

  const patternCount = patternCountFor(measured, burt);
  const ofUnits = independentRows(burt, patternCount, random);
  anneal(ofUnits, burt, [...crossed.keys()], random, partOf(progress, 0, panel ? 0.3 : 0.9));
  const patternOfUnit = random.permutation(unitCount).map((unit) => unit % patternCount);
  const drawForUnits = (at: number): Drawn => drawMargin(at, ofUnits, patternOfUnit);
  if (!panel) return { rowCount: unitCount, answers: margins.map((_, at) => drawForUnits(at)) };

  // A panel's last margin is the number of rows.
  const sizes = Int32Array.from(drawForUnits(margins.length - 1).amounts, (size) => size || 1);
  const units = ownersOf(sizes);
  const variesWithinUnit = plans.flatMap((plan, column) =>
    plan.margins.map(() => panel.trajectories[column] !== 'constant'),
  );
  const ofRows = repeated(ofUnits, MOST_PATTERNS_A_UNIT);
  const free = [...crossed.keys()].filter((factor) => variesWithinUnit[crossed[factor]]);
  anneal(ofRows, burt, free, random, partOf(progress, 0.3, 0.9));
  const patternOfRow = units.map(
    (unit, row) => (row % MOST_PATTERNS_A_UNIT) * patternCount + patternOfUnit[unit],
  );
  const answers = variesWithinUnit.map((varies, at): Drawn => {
    if (varies) return drawMargin(at, ofRows, patternOfRow);
    const { cells, amounts } = drawForUnits(at);
    return { cells: takeCodes(cells, units), amounts: takeValues(amounts, units) };
  });
  return { rowCount: units.length, answers, units };
}
