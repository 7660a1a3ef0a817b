// Intervals of whole numbers with noisy counts, and what can be told from those counts alone.

import { sumOf } from '../../../stats/moments.ts';

/** A z-score. Among a hundred empty cells, chance must seldom lift one this far. */
const IN_RANGE = 4;
/** The z-score that keeps an interval in the tail beyond a range. */
const IN_TAIL = 1.5;

/** From `low` up to, and not including, `high`. */
export interface Interval {
  readonly low: number;
  readonly high: number;
  readonly count: number;
  /** Of the noise in the count. */
  readonly variance: number;
}

export const zScoreOf = ({ count, variance }: Interval): number => count / Math.sqrt(variance);
export const widthOf = ({ low, high }: Interval): number => high - low;
export const countOf = (intervals: readonly Interval[]): number =>
  sumOf(intervals.map((i) => i.count));

export function joined(intervals: readonly Interval[]): Interval {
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
export function trimmed(
  intervals: readonly Interval[],
  isSure: (interval: Interval) => boolean,
): Interval[] {
  const sure = intervals.map(isSure);
  let [first, last] = [sure.indexOf(true), sure.lastIndexOf(true)];
  if (first < 0) return [];
  while (first > 0 && zScoreOf(intervals[first - 1]) > IN_TAIL) first--;
  while (last + 1 < intervals.length && zScoreOf(intervals[last + 1]) > IN_TAIL) last++;
  return intervals.slice(first, last + 1);
}

/** Neighbours that seem empty are counted as one, so that their noise does not add up. */
export function withThinJoined(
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
export function inRange(intervals: readonly Interval[]): Set<Interval> {
  const runs: Interval[][] = [[]];
  for (const interval of intervals) {
    if (zScoreOf(interval) > 1 && zScoreOf(interval) <= IN_RANGE) runs.at(-1)?.push(interval);
    else runs.push([interval], []);
  }
  return new Set(runs.filter((run) => run.length > 0 && zScoreOf(joined(run)) > IN_RANGE).flat());
}

/** The parts' counts, moved towards the earlier count of their whole by least squares. */
export function reconciled(parts: readonly Interval[], whole: Interval): Interval[] {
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
