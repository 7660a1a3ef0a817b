import { MIN_SHARED } from '../../recipe/recipe.ts';
import { meanOf } from '../../stats/moments.ts';
import { forEachTie } from '../values.ts';

/** Sorted values from `start` to `end`: a shared value, or rare ones that are averaged. */
interface Run {
  readonly start: number;
  readonly end: number;
  readonly mean: number;
  readonly shared: boolean;
}

/**
 * Replaces rare values in a sorted column, in place, with points of a smooth quantile function.
 * A value that at least five rows share stays. The others are taken in runs of five or more, and
 * each run becomes a straight ramp with the run's own mean; rare values too few for a run are
 * read off the line between their neighbours.
 */
export function smoothSorted(sorted: Float64Array): void {
  const last = sorted.length - 1;
  const inner = { low: sorted[1], high: sorted[last - 1] };
  let before: Run | undefined;
  let current: Run | undefined;
  let written = 0;
  const advance = (next?: Run): void => {
    if (current) {
      const slope = current.shared ? 0 : slopeOf(before, current, next, inner);
      const middle = (current.start + current.end - 1) / 2;
      for (let i = current.start; i < current.end; i++) {
        sorted[i] = current.mean + slope * (i - middle);
      }
      bridge(sorted, written, current.start);
      written = current.end;
    }
    [before, current] = [current, next];
  };
  forEachRun(sorted, advance);
  advance();
  sorted.fill(sorted[written - 1], written);
}

function forEachRun(sorted: Float64Array, visit: (run: Run) => void): void {
  let rareStart = 0;
  const visitRare = (end: number): void => {
    const runCount = Math.floor((end - rareStart) / MIN_SHARED);
    for (let run = 0, start = rareStart; run < runCount; run++) {
      const stop = rareStart + Math.round(((run + 1) * (end - rareStart)) / runCount);
      visit({ start, end: stop, mean: meanOf(sorted, start, stop), shared: false });
      start = stop;
    }
  };
  forEachTie(sorted, (start, end) => {
    if (end - start < MIN_SHARED) return;
    visitRare(start);
    visit({ start, end, mean: sorted[start], shared: true });
    rareStart = end;
  });
  visitRare(sorted.length);
}

/** The gentler of the slopes to the two neighbours, which keeps the ramps in order. */
function slopeOf(
  before: Run | undefined,
  run: Run,
  after: Run | undefined,
  inner: { low: number; high: number },
): number {
  const length = run.end - run.start;
  const down = before ? (run.mean - before.mean) / length : Infinity;
  const up = after ? (after.mean - run.mean) / length : Infinity;
  let slope = before || after ? Math.min(down, up) : 0;
  // An end run stops short of the second most extreme value. Halving, rather than solving for
  // the slope, keeps that value from being read back.
  const room = Math.min(
    before ? Infinity : run.mean - inner.low,
    after ? Infinity : inner.high - run.mean,
  );
  if (room <= 0) return 0;
  while ((slope * (length - 1)) / 2 >= room) slope /= 2;
  return slope;
}

function bridge(sorted: Float64Array, start: number, end: number): void {
  const from = start === 0 ? sorted[end] : sorted[start - 1];
  for (let i = start; i < end; i++) {
    sorted[i] = from + ((sorted[end] - from) * (i - start + 1)) / (end - start + 1);
  }
}
