import { log } from '../../base/elementary.ts';
import { partOf, type Progress } from '../../base/progress.ts';
import type { RandomStream } from '../../base/random.ts';
import { meanAndSpread, runningSums, sumOf } from '../../stats/moments.ts';
import type { Table } from '../../table/table.ts';
import { takeRows } from '../../table/take.ts';
import { joinRows, rowsOfUnits } from '../../table/units.ts';
import { binned, binningOf } from '../../trees/binning.ts';
import type { Trial } from '../evidence/trial.ts';
import { tally } from '../measures/row-kinds.ts';
import { stacked } from '../measures/stacked.ts';
import { ATTACKERS } from './attackers.ts';

/** One fold's people, scored by each attacker. */
export interface Fold {
  readonly isMember: Uint8Array;
  readonly scores: ReadonlyMap<string, Float64Array>;
  /** The higher, the rarer the person's values. */
  readonly rarity: Float64Array;
}

const FOLDS = 4;
/** More targets than this of each side add time, and little precision. */
const ENOUGH_TARGETS = 1200;
const FEWEST_REFERENCE = 400;
const RARITY_BINS = 20;

/**
 * Attacks a quarter of the people at a time, members and others alike, with the remaining people as
 * the attacker's reference. No target is ever in the reference, so fresh rows score 50%.
 */
export function attackFolds(trial: Trial, random: RandomStream, progress: Progress): Fold[] {
  const [members, others] = [trial.inside, trial.outside].map((table) => {
    const people = rowsOfUnits(table);
    return Array.from(random.permutation(people.length), (at) => people[at]);
  });
  const both = stacked(trial.inside, trial.outside);
  const shifted = others.map((rows) => rows.map((row) => row + trial.inside.rowCount));
  const size = Math.min(Math.ceil(Math.min(members.length, others.length) / FOLDS), ENOUGH_TARGETS);
  const count = Math.min(FOLDS, Math.ceil(ENOUGH_TARGETS / size));
  return Array.from({ length: count }, (_, fold) => {
    const end = Math.min((fold + 1) * size, members.length, others.length);
    const [ins, outs] = [members, shifted].map((people) => people.slice(fold * size, end));
    const [restIn, restOut] = [members, shifted].map((people) => [
      ...people.slice(end),
      ...people.slice(0, fold * size),
    ]);
    const mix = referenceMix(members.length, restIn.length, restOut.length, trial.variance);
    const people = [...ins, ...outs];
    const reference = takeRows(
      both,
      joinRows([...restIn.slice(0, mix.members), ...restOut.slice(0, mix.others)]),
    );
    const holdings = {
      release: trial.release,
      reference,
      targets: takeRows(both, joinRows(people)),
    };
    const part = partOf(progress, fold / count, (fold + 1) / count);
    const scores = Object.entries(ATTACKERS).flatMap(([name, attack], done, all) => {
      const ofRows = attack(
        holdings,
        random,
        partOf(part, done / all.length, (done + 1) / all.length),
      );
      return ofRows ? [[name, standardScores(meansOf(people, ofRows))] as const] : [];
    });
    const isMember = new Uint8Array(people.length).fill(1, 0, ins.length);
    return {
      isMember,
      scores: new Map(scores),
      rarity: meansOf(people, rarityOf(holdings.targets)),
    };
  }).filter(({ isMember }) => isMember.length > 0);
}

/**
 * How many members and others make a reference that differs from the source with the wanted
 * variance, in units of the source's own sampling variance. Too few others are too noisy. Members
 * make up for that, since their noise is the release's too, and cancels.
 */
function referenceMix(
  sourceSize: number,
  members: number,
  others: number,
  wanted: number,
): { members: number; others: number } {
  const varianceWith = (taken: number): number => {
    const weight = sourceSize / (taken + others);
    return (
      (taken * (1 - weight) * (1 - weight) + sourceSize - taken + others * weight * weight) /
      sourceSize
    );
  };
  if (varianceWith(0) <= wanted) {
    return {
      members: 0,
      others: Math.min(others, Math.max(FEWEST_REFERENCE, Math.ceil(sourceSize / (wanted - 1)))),
    };
  }
  let taken = 0;
  while (taken < members && varianceWith(taken) > wanted) taken++;
  return { members: taken, others };
}

/** The mean score of each person's rows, which lie one person after another. */
function meansOf(people: readonly Int32Array[], scores: Float64Array): Float64Array {
  let start = 0;
  return Float64Array.from(
    people,
    ({ length }) => sumOf(scores, start, (start += length)) / length,
  );
}

function standardScores(scores: Float64Array): Float64Array {
  const { mean, spread } = meanAndSpread(scores);
  return scores.map((score) => (score - mean) / spread || 0);
}

/** A number is as rare as the tail beyond it, and a label or blank as its share. */
function rarityOf({ columns, rowCount }: Table): Float64Array {
  const rarity = new Float64Array(rowCount);
  for (const column of columns) {
    const { bins, binCount, ordered } = binned([column], binningOf(column, RARITY_BINS));
    const counts = tally(Int32Array.from(bins), binCount);
    const below = runningSums(counts);
    const costs = Float64Array.from(counts, (count, bin) =>
      log(
        rowCount /
          (ordered && bin > 0 ? Math.min(below[bin + 1] - below[1], rowCount - below[bin]) : count),
      ),
    );
    bins.forEach((bin, row) => (rarity[row] += costs[bin]));
  }
  return rarity;
}
