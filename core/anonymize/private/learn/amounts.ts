// A distribution over whole numbers, with no range given: count in coarse cells that cover every
// possible value, split the full ones, and count again. Each round sees only the noisy ones before it.

import { clamp } from '../../../stats/clamp.ts';
import { sumOf } from '../../../stats/moments.ts';
import type { Margin } from '../margin.ts';
import { firstIntervalOf, FIRST_LABEL_CELL, type Question } from '../question.ts';
import { SIGNIFICANT, type Allowance } from './allowance.ts';

const WEIGHTS = { common: 0.25, range: 0.2, round: 0.2 };
const ROUNDS = { fewest: 2, most: 4 };
const MOST_PARTS = 64;
/** A cell is split into parts that would each hold this many deviations of the noise. */
const PART_SIZE = 4;
/** Among a hundred empty cells, chance must seldom lift one this far. */
const IN_RANGE = 4;
/** What keeps the outermost part of a range, and the tail beyond it. */
const AT_END = 2.5;
const IN_TAIL = 1.5;
/** A cell that holds this share calls for another round. */
const CROWDED = 0.2;

/** From `low` up to, and not including, `high`. */
interface Interval {
  readonly low: number;
  readonly high: number;
  readonly count: number;
  /** Of the noise in the count. */
  readonly variance: number;
}

export interface Domain {
  /** The first cells. Values beyond them count in the outermost. */
  readonly edges: readonly number[];
  /** The steward gave both ends, so that the range need not be looked for. */
  readonly isDeclared: boolean;
}

const scoreOf = ({ count, variance }: Interval): number => count / Math.sqrt(variance);
const widthOf = ({ low, high }: Interval): number => high - low;
const countOf = (intervals: readonly Interval[]): number => sumOf(intervals.map((i) => i.count));

function joined(intervals: readonly Interval[]): Interval {
  return {
    low: intervals[0].low,
    high: intervals[intervals.length - 1].high,
    count: countOf(intervals),
    variance: sumOf(intervals.map(({ variance }) => variance)),
  };
}

export function evenEdges(low: number, high: number, parts: number): number[] {
  const edges = Array.from({ length: parts }, (_, at) => Math.round(((high - low) * at) / parts));
  return [...new Set([...edges.map((edge) => low + edge), high])];
}

/** From the first sure interval to the last, with the tails that lead away from them. */
function trimmed(
  intervals: readonly Interval[],
  isSure: (interval: Interval) => boolean,
): Interval[] {
  const sure = intervals.map(isSure);
  let [first, last] = [sure.indexOf(true), sure.lastIndexOf(true)];
  if (first < 0) return [];
  while (first > 0 && scoreOf(intervals[first - 1]) > IN_TAIL) first--;
  while (last + 1 < intervals.length && scoreOf(intervals[last + 1]) > IN_TAIL) last++;
  return intervals.slice(first, last + 1);
}

/** Neighbours that seem empty are counted as one, so that their noise does not add up. */
function withThinJoined(
  intervals: readonly Interval[],
  isThin: (interval: Interval) => boolean,
): Interval[] {
  const runs: Interval[][] = [];
  intervals.forEach((interval, at) => {
    if (at > 0 && isThin(interval) && isThin(intervals[at - 1])) runs.at(-1)?.push(interval);
    else runs.push([interval]);
  });
  return runs.map(joined);
}

/** The intervals that surely hold values: each alone, or a run of them that does together. */
function inRange(intervals: readonly Interval[]): Set<Interval> {
  const runs: Interval[][] = [[]];
  for (const interval of intervals) {
    if (scoreOf(interval) > 1 && scoreOf(interval) <= IN_RANGE) runs.at(-1)?.push(interval);
    else runs.push([interval], []);
  }
  return new Set(runs.filter((run) => run.length > 0 && scoreOf(joined(run)) > IN_RANGE).flat());
}

/** The parts' counts, moved towards the earlier count of their whole by least squares. */
function reconciled(parts: readonly Interval[], whole: Interval): Interval[] {
  const { count, variance } = joined(parts);
  return parts.map((part) => {
    const gain = part.variance / (variance + whole.variance);
    return {
      ...part,
      count: part.count + gain * (whole.count - count),
      variance: part.variance * (1 - gain),
    };
  });
}

export function learnAmounts(allowance: Allowance, question: Question, domain: Domain): Margin {
  const [low, high] = [domain.edges[0], domain.edges[domain.edges.length - 1]];
  const { answers } = allowance.commonAnswers(question, WEIGHTS.common);
  const words = answers.filter((answer) => typeof answer === 'string');
  const spikes = new Set(
    answers.flatMap((answer) => (typeof answer === 'number' ? clamp(answer, low, high - 1) : [])),
  );
  const isSpike = (interval: Interval): boolean =>
    widthOf(interval) === 1 && spikes.has(interval.low);

  const rounds: { others: readonly number[]; deviation: number }[] = [];
  function count(edges: readonly number[], buys: 'range' | 'shares'): Interval[] {
    const cells = { labels: words, edges };
    const weight = buys === 'range' ? WEIGHTS.range : WEIGHTS.round;
    const { counts, deviation } = allowance.histogram(question, cells, weight, buys);
    rounds.push({ others: counts.slice(0, firstIntervalOf(cells)), deviation });
    return counts.slice(firstIntervalOf(cells)).map((own, at) => ({
      low: edges[at],
      high: edges[at + 1],
      count: own,
      variance: deviation * deviation,
    }));
  }

  function refined(wholes: readonly Interval[]): Interval[] {
    const partsOf = (whole: Interval): number =>
      clamp(Math.round(whole.count / (PART_SIZE * rounds[0].deviation)), 1, MOST_PARTS);
    const starts = wholes.map((whole) =>
      evenEdges(whole.low, whole.high, partsOf(whole)).slice(0, -1),
    );
    const parts = count([...starts.flat(), joined(wholes).high], 'shares');
    return wholes.flatMap((whole, at) => reconciled(parts.splice(0, starts[at].length), whole));
  }

  const around = [...spikes].flatMap((spike) => [spike, spike + 1]);
  const firstEdges = [...new Set([...domain.edges, ...around])].sort((a, b) => a - b);
  const isThin = (interval: Interval): boolean => !isSpike(interval) && scoreOf(interval) < 1;
  const isSure = (interval: Interval): boolean => isSpike(interval) || scoreOf(interval) > AT_END;
  const isCrowded = (all: readonly Interval[]): boolean =>
    all.some((interval) => widthOf(interval) > 1 && interval.count > CROWDED * countOf(all));

  let intervals = count(firstEdges, domain.isDeclared ? 'shares' : 'range');
  const found = inRange(intervals);
  if (!domain.isDeclared) intervals = trimmed(intervals, (one) => isSpike(one) || found.has(one));
  const between = intervals.filter((interval) => !isSpike(interval));
  const hasOnlySpikes =
    spikes.size > 0 &&
    !between.some((interval) => found.has(interval)) &&
    (between.length === 0 || scoreOf(joined(between)) < SIGNIFICANT);
  const fewestRounds = ROUNDS.fewest - Number(domain.isDeclared);
  for (let round = 0; round < ROUNDS.most && intervals.length > 0 && !hasOnlySpikes; round++) {
    if (round >= fewestRounds && !isCrowded(intervals)) break;
    intervals = refined(withThinJoined(intervals, isThin));
    const sure = trimmed(intervals, isSure);
    if (!domain.isDeclared && sure.length > 0) intervals = sure;
  }
  if (!hasOnlySpikes) intervals = withThinJoined(intervals, isThin);

  const deviation = rounds[0].deviation;
  const others = rounds[0].others.map((_, cell) => {
    const mean = sumOf(rounds.map((round) => round.others[cell])) / rounds.length;
    const least =
      cell < FIRST_LABEL_CELL ? (SIGNIFICANT * deviation) / Math.sqrt(rounds.length) : 0;
    return mean > least ? mean : 0;
  });
  const isEmpty = (interval: Interval): boolean =>
    hasOnlySpikes ? !isSpike(interval) : isThin(interval);
  const edges =
    intervals.length > 0 ? [...intervals.map((i) => i.low), joined(intervals).high] : [];
  return {
    question,
    cells: { labels: words, edges },
    counts: [...others, ...intervals.map((i) => (isEmpty(i) ? 0 : Math.max(0, i.count)))],
    deviation,
  };
}
