import { log } from '../../base/elementary.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { sumOf } from '../../stats/moments.ts';
import { extentOf } from '../../table/extent.ts';

/** Exceptions to a lookup are often real, so it tolerates fewer than arithmetic does. */
export const LOOKUP_SLIPS = 0.02;

/** The log of the odds against chance that a lookup must reach, where every pair is tried. */
const enoughEvidence = (fieldCount: number): number => 5 + 2 * log(fieldCount);

/** For each key, its commonest outcome, and how many rows have that and any. Blanks are left out. */
export function majorities(
  keys: Float64Array,
  outcomes: Float64Array,
): Map<number, { outcome: number; rows: number; all: number }> {
  const tallies = new Map<number, Map<number, number>>();
  for (let row = 0; row < keys.length; row++) {
    if (Number.isNaN(keys[row] + outcomes[row])) continue;
    const tally = tallies.get(keys[row]) ?? new Map<number, number>();
    tallies.set(keys[row], tally.set(outcomes[row], (tally.get(outcomes[row]) ?? 0) + 1));
  }
  return new Map(
    Array.from(tallies, ([key, tally]) => {
      const [outcome, rows] = [...tally].reduce((a, b) => (b[1] > a[1] ? b : a));
      return [key, { outcome, rows, all: sumOf([...tally.values()]) }];
    }),
  );
}

/** Whether the first rows already show that a key has many outcomes. Most pairs end here. */
function scatters(keys: Float64Array, outcomes: Float64Array): boolean {
  const last = new Map<number, number>();
  for (let row = 0, seen = 0, changes = 0; row < keys.length; row++) {
    if (Number.isNaN(keys[row] + outcomes[row])) continue;
    if (
      (last.get(keys[row]) ?? outcomes[row]) !== outcomes[row] &&
      ++changes > 8 + 6 * LOOKUP_SLIPS * seen
    )
      return true;
    last.set(keys[row], outcomes[row]);
    seen++;
  }
  return false;
}

/** The outcome that each key gives, where nearly all rows agree and chance could not explain it. */
export function outcomeTable(
  keys: Float64Array,
  outcomes: Float64Array,
  fieldCount: number,
  strays: number,
): Map<number, number> | null {
  if (scatters(keys, outcomes)) return null;
  const table = majorities(keys, outcomes);
  const cells = [...table.values()];
  const slips = sumOf(cells.map(({ rows, all }) => all - rows)) - strays;
  if (!isConvincing(cells, slips, 0, fieldCount)) return null;
  return new Map(Array.from(table, ([key, { outcome }]) => [key, outcome]));
}

function holdersOf(cells: readonly { outcome: number; rows: number }[]): Map<number, number> {
  const holders = new Map<number, number>();
  for (const { outcome, rows } of cells) holders.set(outcome, (holders.get(outcome) ?? 0) + rows);
  return holders;
}

/** `cost` is what each cell takes off the evidence. No outcome may rest on a few rows. */
export function isConvincing(
  cells: readonly { outcome: number; rows: number }[],
  slips: number,
  cost: number,
  fieldCount: number,
): boolean {
  const holders = holdersOf(cells);
  const counts = Float64Array.from(holders.values());
  const [total, { min, max }] = [sumOf(counts), extentOf(counts)];
  // Slips are set against the rows that the commonest outcome misses: else any rare event is one.
  if (min < MIN_SHARED || slips > LOOKUP_SLIPS * (total - max)) return false;
  const evidence = sumOf(
    cells.map(
      ({ outcome, rows }) => (rows - 1) * log(total / (holders.get(outcome) as number)) - cost,
    ),
  );
  return evidence >= enoughEvidence(fieldCount);
}
