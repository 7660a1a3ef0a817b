// A distribution over whole numbers, with no range given: count in coarse cells that cover every
// possible value, split the full ones, and count again. Each round sees only the noisy ones before it.

import { clamp } from '../../../stats/clamp.ts';
import { sumOf } from '../../../stats/moments.ts';
import type { Margin } from '../margin.ts';
import { firstIntervalOf, FIRST_LABEL_CELL, type Question } from '../question.ts';
import { SIGNIFICANT, type Allowance } from './allowance.ts';
import type { Domain } from './domains.ts';
import {
  countOf,
  evenEdges,
  inRange,
  joined,
  reconciled,
  trimmed,
  widthOf,
  withThinJoined,
  zScoreOf,
  type Interval,
} from './intervals.ts';

const WEIGHTS = { common: 0.25, range: 0.2, round: 0.2 };
const ROUNDS = { fewest: 2, most: 4 };
const MOST_PARTS = 64;
/** A cell is split into parts that would each hold this many deviations of the noise. */
const PART_SIZE = 4;
/** The z-score that keeps the outermost part of a range. */
const AT_END = 2.5;
/** A cell that holds this share calls for another round. */
const CROWDED = 0.2;

/** Of one noisy histogram, the cells that are no intervals: the blank, the rest and the words. */
interface Round {
  readonly others: readonly number[];
  readonly deviation: number;
}

/** The words and the single values that many units give. A value beyond the domain counts at its end. */
function commonValues(
  allowance: Allowance,
  question: Question,
  { edges }: Domain,
): { words: string[]; spikes: Set<number> } {
  const { answers } = allowance.commonAnswers(question, WEIGHTS.common);
  const numbers = answers.filter((answer) => typeof answer === 'number');
  return {
    words: answers.filter((answer) => typeof answer === 'string'),
    spikes: new Set(numbers.map((value) => clamp(value, edges[0], edges[edges.length - 1] - 1))),
  };
}

/** The domain's edges, with a cell of its own for each spike. */
function firstEdges({ edges }: Domain, spikes: ReadonlySet<number>): number[] {
  const around = [...spikes].flatMap((spike) => [spike, spike + 1]);
  return [...new Set([...edges, ...around])].sort((a, b) => a - b);
}

function isCrowded(intervals: readonly Interval[]): boolean {
  const most = CROWDED * countOf(intervals);
  return intervals.some((interval) => widthOf(interval) > 1 && interval.count > most);
}

/** Splits each interval into as many parts as noise of this deviation allows, and counts those. */
function refined(
  wholes: readonly Interval[],
  deviation: number,
  count: (edges: readonly number[]) => Interval[],
): Interval[] {
  const starts = wholes.map((whole) => {
    const partCount = clamp(Math.round(whole.count / (PART_SIZE * deviation)), 1, MOST_PARTS);
    return evenEdges(whole.low, whole.high, partCount).slice(0, -1);
  });
  const parts = count([...starts.flat(), joined(wholes).high]);
  return wholes.flatMap((whole, at) => reconciled(parts.splice(0, starts[at].length), whole));
}

/** Each round counted these cells again. A word is known to be there; blanks and the rest must stand out. */
function meansOfOthers(rounds: readonly Round[]): number[] {
  const [{ others, deviation }] = rounds;
  const significant = (SIGNIFICANT * deviation) / Math.sqrt(rounds.length);
  return others.map((_, cell) => {
    const mean = sumOf(rounds.map((round) => round.others[cell])) / rounds.length;
    return mean > (cell < FIRST_LABEL_CELL ? significant : 0) ? mean : 0;
  });
}

const edgesOf = (intervals: readonly Interval[]): number[] =>
  intervals.length > 0 ? [...intervals.map(({ low }) => low), joined(intervals).high] : [];

export function learnAmounts(allowance: Allowance, question: Question, domain: Domain): Margin {
  const { isDeclared } = domain;
  const { words, spikes } = commonValues(allowance, question, domain);
  const isSpike = (one: Interval): boolean => widthOf(one) === 1 && spikes.has(one.low);
  const isThin = (one: Interval): boolean => !isSpike(one) && zScoreOf(one) < 1;
  const isSure = (one: Interval): boolean => isSpike(one) || zScoreOf(one) > AT_END;

  const rounds: Round[] = [];
  function count(edges: readonly number[], buys: 'range' | 'shares' = 'shares'): Interval[] {
    const cells = { labels: words, edges };
    const weight = buys === 'range' ? WEIGHTS.range : WEIGHTS.round;
    const { counts, deviation } = allowance.histogram(question, cells, weight, buys);
    const first = firstIntervalOf(cells);
    rounds.push({ others: counts.slice(0, first), deviation });
    const variance = deviation * deviation;
    return counts
      .slice(first)
      .map((own, at) => ({ low: edges[at], high: edges[at + 1], count: own, variance }));
  }

  function marginOf(intervals: readonly Interval[], isEmpty: (one: Interval) => boolean): Margin {
    const counts = intervals.map((one) => (isEmpty(one) ? 0 : Math.max(0, one.count)));
    return {
      question,
      cells: { labels: words, edges: edgesOf(intervals) },
      counts: [...meansOfOthers(rounds), ...counts],
      deviation: rounds[0].deviation,
    };
  }

  let intervals = count(firstEdges(domain, spikes), isDeclared ? 'shares' : 'range');
  const found = inRange(intervals);
  if (!isDeclared) intervals = trimmed(intervals, (one) => isSpike(one) || found.has(one));

  const between = intervals.filter((one) => !isSpike(one));
  const hasValuesBetween =
    between.some((one) => found.has(one)) ||
    (between.length > 0 && zScoreOf(joined(between)) >= SIGNIFICANT);
  if (spikes.size > 0 && !hasValuesBetween) return marginOf(intervals, (one) => !isSpike(one));

  const fewestRounds = isDeclared ? ROUNDS.fewest - 1 : ROUNDS.fewest;
  for (let round = 0; round < ROUNDS.most && intervals.length > 0; round++) {
    if (round >= fewestRounds && !isCrowded(intervals)) break;
    intervals = refined(withThinJoined(intervals, isThin), rounds[0].deviation, count);
    const sure = trimmed(intervals, isSure);
    if (!isDeclared && sure.length > 0) intervals = sure;
  }
  return marginOf(withThinJoined(intervals, isThin), isThin);
}
