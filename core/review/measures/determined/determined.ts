import type { Progress } from '../../../base/progress.ts';
import { shareEstimate, type Estimate } from '../../../stats/estimate.ts';
import { ranked } from '../../../stats/lists.ts';
import { sumOf } from '../../../stats/moments.ts';
import { Regressions, remaindersOf } from '../../../stats/regressions.ts';
import { quantile, sortedKnown } from '../../../stats/sorted.ts';
import { keepValues, spreadRows } from '../../../table/rows.ts';
import { allRows, takeValues } from '../../../table/take.ts';
import type { Pair } from '../columns.ts';
import { explainedShare } from './information.ts';
import { localFit, type Predictor } from './local-fit.ts';
import { binsOf, tally, traitsOf, type Side, type Trait } from './traits.ts';

/** A column that the source determines from others. */
export interface Determined {
  readonly column: string;
  /** Whether it is only whether the column is filled that they determine. */
  readonly isPresence: boolean;
  readonly inputs: readonly string[];
  /** The share of each table's rows that hold something else than their inputs give. */
  readonly broken: Record<Side, Estimate>;
}

interface Relation {
  readonly target: Trait;
  readonly inputs: readonly Trait[];
  readonly predict: Predictor;
  /** A row that misses by more is broken. */
  readonly tolerance: number;
}

const TESTED_ROWS = 400;
const FEWEST_ROWS = 40;
const MOST_INPUTS = 4;
const MOST_TARGETS = 60;
/** Inputs of a curved relation are sought among so many columns to either side. */
const REACH = 150;
const LEAST_EXPLAINED = 0.03;
/** Of labels: the share of rows that may be missed, and of those that the commonest label misses. */
const MOST_WRONG = { ofAll: 0.03, ofBaseline: 0.1 };
/** Of amounts: this share of the rows is met to within a share of the spread, or a little more if that is their rounding. */
const MET = { share: 0.8, plane: 0.0005, curve: 0.012, rounded: 0.04 };
/** A row is broken where it misses by so many times the usual miss. */
const CLEAR_MISS = 3;

export function determinedColumns(pair: Pair, progress: Progress): Determined[] {
  const traits = traitsOf(pair);
  const units = pair.original.units ?? allRows(pair.original.rowCount);
  const bins = new Map(
    traits.map((trait) => [trait, binsOf(trait.source.numbers, trait.isDiscrete)]),
  );
  const linear = linearRelations(traits);
  const starts = traits
    .filter((target) => !linear.some((relation) => relation.target === target))
    .flatMap((target, done) => {
      progress(done / traits.length / 2);
      const rows = testedRows(target, 'source');
      const outcomes = binsOf(takeValues(target.source.numbers, rows), target.isDiscrete);
      const first = rows.length >= FEWEST_ROWS && nextInput(target, [], outcomes, rows, bins);
      return first ? [{ target, ...first }] : [];
    });
  const curved = ranked(starts, ({ explained }) => explained)
    .slice(0, MOST_TARGETS)
    .flatMap(({ target, input }, done) => {
      progress(0.5 + done / MOST_TARGETS / 2);
      return curvedRelation(target, [input], units, bins) ?? [];
    });
  return withoutInverses([...linear, ...curved]).map((relation) => ({
    column: relation.target.name,
    isPresence: relation.target.isPresence,
    inputs: [...new Set(relation.inputs.map(({ name }) => name))],
    broken: { source: brokenShare(relation, 'source'), release: brokenShare(relation, 'release') },
  }));
}

/** An amount that is mostly zero is easy to predict, so there only the other rows count. */
function testedRows(target: Trait, side: Side): Int32Array {
  const filled = keepValues(target.source.numbers, Number.isFinite);
  const [[commonest, rows]] = tally(filled);
  const skipped = !target.isDiscrete && 2 * rows > filled.length ? commonest : NaN;
  const { numbers } = target[side];
  return spreadRows(
    numbers.length,
    TESTED_ROWS,
    (row) => !Number.isNaN(numbers[row]) && numbers[row] !== skipped,
  );
}

function missesOf(
  target: Trait,
  predict: Predictor,
  side: Side,
  rows = testedRows(target, side),
): Float64Array {
  return Float64Array.from(rows, (row) => target[side].numbers[row] - predict(side, row));
}

function brokenShare({ target, predict, tolerance }: Relation, side: Side): Estimate {
  const misses = keepValues(missesOf(target, predict, side), Number.isFinite);
  return shareEstimate(
    keepValues(misses, (miss) => Math.abs(miss) > tolerance).length,
    Math.max(1, misses.length),
  );
}

/** The relation, if the source's misses are so small that the inputs determine the target. */
function ifDetermined(
  fit: Pick<Relation, 'target' | 'inputs' | 'predict'>,
  misses: Float64Array,
  rows: Int32Array,
  within: number,
): Relation | undefined {
  const { isDiscrete, grain, source } = fit.target;
  const sizes = sortedKnown(misses.map(Math.abs));
  if (sizes.length < Math.max(FEWEST_ROWS, rows.length / 2)) return undefined;
  const values = takeValues(source.numbers, rows).sort();
  if (isDiscrete) {
    const baseline = rows.length - tally(values)[0][1];
    const most = Math.min(MOST_WRONG.ofAll * sizes.length, MOST_WRONG.ofBaseline * baseline);
    const wrong = keepValues(sizes, (size) => size > 0).length;
    return most >= 1 && wrong <= most ? { ...fit, tolerance: 0 } : undefined;
  }
  const spread = quantile(values, 0.9) - quantile(values, 0.1);
  const usual = quantile(sizes, MET.share);
  const most = Math.max(within * spread, Math.min(grain, MET.rounded * spread));
  const tolerance = Math.max(CLEAR_MISS * usual, grain, 1e-6 * spread);
  return usual < most ? { ...fit, tolerance } : undefined;
}

/** Weighted sums of any number of amounts, anywhere in the table. */
function linearRelations(traits: readonly Trait[]): Relation[] {
  const amounts = traits
    .filter(({ source }) => source.ranks)
    .map((trait) => ({ trait, position: trait.position, numbers: trait.source.numbers }));
  const regressions = new Regressions(amounts);
  return amounts.flatMap((result) => {
    const { trait: target } = result;
    const fit =
      !target.isDiscrete &&
      regressions.fit(
        result,
        amounts.filter((each) => each !== result),
      );
    if (!fit || fit.inputs.length === 0) return [];
    const inputs = fit.inputs.map(({ trait }) => trait);
    const constant = quantile(remaindersOf(result, fit).sort(), 0.5);
    const predict: Predictor = (side, row) =>
      constant + sumOf(inputs.map((input, i) => fit.weights[i] * input[side].numbers[row]));
    const rows = testedRows(target, 'source');
    return (
      ifDetermined(
        { target, inputs, predict },
        missesOf(target, predict, 'source', rows),
        rows,
        MET.plane,
      ) ?? []
    );
  });
}

/** The trait that says most about these outcomes. */
function nextInput(
  target: Trait,
  inputs: readonly Trait[],
  outcomes: Uint8Array,
  rows: Int32Array,
  bins: ReadonlyMap<Trait, Uint8Array>,
): { input: Trait; explained: number } | undefined {
  let best: { input: Trait; explained: number } | undefined;
  for (const [input, own] of bins) {
    const gap = Math.abs(input.position - target.position);
    if (gap === 0 || gap > REACH || inputs.includes(input)) continue;
    const explained = explainedShare(outcomes, own, rows);
    if (explained > (best?.explained ?? LEAST_EXPLAINED)) best = { input, explained };
  }
  return best;
}

/** Takes in, one by one, whatever says most about the misses so far. */
function curvedRelation(
  target: Trait,
  inputs: readonly Trait[],
  units: Int32Array,
  bins: ReadonlyMap<Trait, Uint8Array>,
): Relation | undefined {
  const rows = testedRows(target, 'source');
  const predict = localFit(target, inputs, units);
  const misses = missesOf(target, predict, 'source', rows);
  const relation = ifDetermined({ target, inputs, predict }, misses, rows, MET.curve);
  if (relation || inputs.length === MOST_INPUTS) return relation;
  const next = nextInput(target, inputs, binsOf(misses, target.isDiscrete), rows, bins);
  return next && curvedRelation(target, [...inputs, next.input], units, bins);
}

/** A relation can often be solved for its inputs too. The column that was worked out is mostly the last. */
function withoutInverses(relations: readonly Relation[]): Relation[] {
  const kept: Relation[] = [];
  for (const relation of ranked(relations, ({ target }) => target.position)) {
    const isInverse = kept.some(
      ({ target, inputs }) => inputs.includes(relation.target) && relation.inputs.includes(target),
    );
    if (!isInverse) kept.push(relation);
  }
  return kept.reverse();
}
