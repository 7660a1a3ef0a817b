import { z } from 'zod';
import { factsOf } from '../recipe/detect/facts.ts';
import { MIN_SHARED } from '../recipe/recipe.ts';
import { ranked } from '../stats/lists.ts';
import { dot } from '../stats/moments.ts';
import { sortedKnown } from '../stats/sorted.ts';
import { extentOf } from '../table/extent.ts';
import { exactWordsOf, scramble } from '../table/hash.ts';
import { forEachTie } from '../table/rows.ts';
import type { Column, Table } from '../table/table.ts';

/**
 * A count sketch (Charikar and others, 2002) of the rows that are one of a kind in some columns.
 * Each such row adds 1 or -1 to one of a few sums, so no row can be read back.
 */
export const sketchSchema = z.object({
  columns: z.array(z.string()),
  positions: z.array(z.int()),
  /** The rows that went in, and how often each would be hit by a fresh row from the population. */
  uniques: z.int(),
  chance: z.number(),
  /** In base64, one signed byte a sum, in units of `scale`. */
  sums: z.string(),
  scale: z.number(),
});

export type Sketch = z.infer<typeof sketchSchema>;

const SUMS = 2048;
const MOST_KEYS = 6;
const NEARLY_ALL = 0.9;
const FEW_COLUMNS = 6;
const PROBE_ROWS = 20_000;
/** In standard errors. Several sketches of many records are tried. */
const EVIDENCE = 4.5;

/** Each row's hash over the columns, sorted so that equal rows lie together. */
function rowHashes(words: readonly Int32Array[], rowCount: number): Float64Array {
  const [low, high] = [new Int32Array(rowCount), new Int32Array(rowCount)];
  for (const column of words) {
    for (let row = 0; row < rowCount; row++) {
      low[row] = scramble(low[row] + column[row] + 1);
      high[row] = scramble(high[row] ^ low[row]);
    }
  }
  const hashes = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++)
    hashes[row] = (high[row] >>> 12) * 2 ** 32 + (low[row] >>> 0);
  return sortedKnown(hashes);
}

/** The sums of the hashes that `takes` so many rows, and how many hashes have one row, two, and any. */
function sumsOf(
  hashes: Float64Array,
  takes: (rows: number) => boolean,
): { sums: Float64Array; uniques: number; doubles: number; distinct: number } {
  const found = { sums: new Float64Array(SUMS), uniques: 0, doubles: 0, distinct: 0 };
  forEachTie(hashes, (start, end) => {
    found.distinct++;
    found.uniques += +(end - start === 1);
    found.doubles += +(end - start === 2);
    const word = hashes[start] | 0;
    if (takes(end - start)) found.sums[word & (SUMS - 1)] += word < 0 ? -1 : 1;
  });
  return found;
}

/** Sets of columns that tell most rows apart, with no column in two: a change in one spoils one set. */
function keysOf(table: Table, words: readonly Int32Array[]): number[][] {
  const all = [...table.columns.keys()];
  const probeRows = Math.min(table.rowCount, PROBE_ROWS);
  const keys: number[][] = [[]];
  for (const position of ranked(all, (j) => factsOf(table.columns[j]).distinct)) {
    const open = keys[keys.length - 1];
    open.push(position);
    // One column alone will not do: unrelated tables number their rows alike.
    if (
      open.length < 2 ||
      sumsOf(
        rowHashes(
          open.map((j) => words[j]),
          probeRows,
        ),
        () => false,
      ).distinct <
        NEARLY_ALL * probeRows
    )
      continue;
    if (keys.length === MOST_KEYS) return keys;
    keys.push([]);
  }
  const lessOne =
    all.length > 2 && all.length <= FEW_COLUMNS
      ? all.map((left) => all.filter((j) => j !== left))
      : [];
  return [...keys.slice(0, -1), ...lessOne, all];
}

/** `people` has one row for each person, with the columns that belong to them. */
export function sketchesOf(table: Table, people?: Table): Sketch[] {
  return [table, ...(people ? [people] : [])].flatMap((own) => {
    const words = own.columns.map(exactWordsOf);
    return keysOf(own, words).map((key) => {
      const { sums, uniques, doubles } = sumsOf(
        rowHashes(
          key.map((j) => words[j]),
          own.rowCount,
        ),
        (rows) => rows === 1,
      );
      const { min, max } = extentOf(sums);
      const scale = Math.max(1, Math.ceil(Math.max(max, -min) / 127));
      const bytes = Int8Array.from(sums, (sum) => Math.round(sum / scale));
      const columns = key.map((j) => own.columns[j].name);
      const positions = columns.map((name) =>
        table.columns.findIndex((column) => column.name === name),
      );
      // Good and Turing's estimate, with one pair more to be safe.
      const chance = Number(
        ((2 * (doubles + 1)) / Math.max(1, uniques) / table.rowCount).toPrecision(3),
      );
      return {
        columns,
        positions,
        uniques,
        chance,
        sums: Buffer.from(bytes.buffer).toString('base64'),
        scale,
      };
    });
  });
}

/** Tests sketches against one table. Columns are matched by name, and by position where a name is gone. */
export function overlapTest(table: Table): (sketch: Sketch) => boolean {
  const words = new Map<Column, Int32Array>();
  const known = new Map<string, ReturnType<typeof sumsOf>>();
  return ({ columns: names, positions, uniques, chance, sums, scale }) => {
    const columns = names.map(
      (name, i) =>
        table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase()) ??
        table.columns[positions[i]],
    );
    if (uniques < MIN_SHARED || columns.some((column) => !column)) return false;
    const key = JSON.stringify(columns.map(({ name }) => name));
    for (const column of columns) if (!words.has(column)) words.set(column, exactWordsOf(column));
    const own =
      known.get(key) ??
      sumsOf(
        rowHashes(
          columns.map((column) => words.get(column) as Int32Array),
          table.rowCount,
        ),
        () => true,
      );
    known.set(key, own);
    const shared =
      scale * dot(own.sums, Float64Array.from(new Int8Array(Buffer.from(sums, 'base64'))));
    const byChance = uniques * (1 - Math.exp(-chance * table.rowCount));
    // Collisions of the sketch, and the chance level's own error.
    const variance = (uniques * own.distinct) / SUMS + 3 * byChance * (1 - byChance / uniques) + 1;
    return shared - byChance > EVIDENCE * Math.sqrt(variance);
  };
}
