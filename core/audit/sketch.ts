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
import { allRows, takeRows } from '../table/take.ts';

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
      low[row] = scramble((low[row] + column[row] + 1) | 0);
      high[row] = scramble(high[row] ^ low[row]);
    }
  }
  const hashes = new Float64Array(rowCount);
  for (let row = 0; row < rowCount; row++)
    hashes[row] = (high[row] >>> 12) * 2 ** 32 + (low[row] >>> 0);
  return sortedKnown(hashes);
}

interface Tally {
  /** The sketch of the hashes that one row has, and that of all of them. */
  readonly sumsOfUniques: Float64Array;
  readonly sumsOfAll: Float64Array;
  /** How many hashes have one row, two rows, and any number. */
  uniques: number;
  doubles: number;
  distinct: number;
}

/** Of the first `rowCount` rows of these columns, each given as its cells' hashes. */
function tallyRows(words: readonly Int32Array[], rowCount: number): Tally {
  const hashes = rowHashes(words, rowCount);
  const [sumsOfUniques, sumsOfAll] = [new Float64Array(SUMS), new Float64Array(SUMS)];
  const tally = { sumsOfUniques, sumsOfAll, uniques: 0, doubles: 0, distinct: 0 };
  forEachTie(hashes, (start, end) => {
    const word = hashes[start] | 0;
    const bucket = word & (SUMS - 1);
    const sign = word < 0 ? -1 : 1;
    tally.distinct++;
    sumsOfAll[bucket] += sign;
    if (end - start === 2) tally.doubles++;
    if (end - start > 1) return;
    tally.uniques++;
    sumsOfUniques[bucket] += sign;
  });
  return tally;
}

/** Sets of columns that tell most rows apart, with no column in two: a change in one spoils one set. */
function disjointKeys(table: Table): number[][] {
  const probeRows = Math.min(table.rowCount, PROBE_ROWS);
  const words = takeRows(table, allRows(probeRows)).columns.map(exactWordsOf);
  const tellsRowsApart = (key: readonly number[]): boolean => {
    const ofKey = key.map((j) => words[j]);
    return tallyRows(ofKey, probeRows).distinct >= NEARLY_ALL * probeRows;
  };
  const mostVariedFirst = ranked([...words.keys()], (j) => factsOf(table.columns[j]).distinct);
  const keys: number[][] = [];
  let open: number[] = [];
  for (const position of mostVariedFirst) {
    open.push(position);
    // One column alone will not do: unrelated tables number their rows alike.
    if (open.length < 2 || !tellsRowsApart(open)) continue;
    keys.push(open);
    if (keys.length === MOST_KEYS) break;
    open = [];
  }
  return keys;
}

/** The sets of columns to sketch. Short of enough keys, whole rows are added, and a narrow table's less each column. */
function keysOf(table: Table): number[][] {
  const keys = disjointKeys(table);
  if (keys.length === MOST_KEYS) return keys;
  const all = [...table.columns.keys()];
  const isNarrow = all.length > 2 && all.length <= FEW_COLUMNS;
  const lessOne = isNarrow ? all.map((left) => all.filter((j) => j !== left)) : [];
  return [...keys, ...lessOne, all];
}

function packSums(sums: Float64Array): Pick<Sketch, 'sums' | 'scale'> {
  const { min, max } = extentOf(sums);
  const scale = Math.max(1, Math.ceil(Math.max(max, -min) / 127));
  const bytes = Int8Array.from(sums, (sum) => Math.round(sum / scale));
  return { sums: Buffer.from(bytes.buffer).toString('base64'), scale };
}

/** `part` is the table, or some of its rows and columns. */
function sketchesOfPart(part: Table, table: Table): Sketch[] {
  const allNames = table.columns.map(({ name }) => name);
  return keysOf(part).map((key) => {
    const ofKey = key.map((j) => exactWordsOf(part.columns[j]));
    const { sumsOfUniques, uniques, doubles } = tallyRows(ofKey, part.rowCount);
    const columns = key.map((j) => part.columns[j].name);
    // Good and Turing's estimate, with one pair more to be safe.
    const chance = (2 * (doubles + 1)) / Math.max(1, uniques) / table.rowCount;
    return {
      columns,
      positions: columns.map((name) => allNames.indexOf(name)),
      uniques,
      chance: Number(chance.toPrecision(3)),
      ...packSums(sumsOfUniques),
    };
  });
}

/** `people` has one row for each person, with the columns that belong to them. */
export function sketchesOf(table: Table, people?: Table): Sketch[] {
  return [...sketchesOfPart(table, table), ...(people ? sketchesOfPart(people, table) : [])];
}

/** Columns are matched by name, and by position where a name is gone. */
function columnsFor({ columns: names, positions }: Sketch, table: Table): Column[] | undefined {
  const columns = names.map(
    (name, i): Column | undefined =>
      table.columns.find((column) => column.name.toLowerCase() === name.toLowerCase()) ??
      table.columns[positions[i]],
  );
  return columns.every((column) => column !== undefined) ? columns : undefined;
}

/** The product of two sketches estimates the rows that they share. Says whether those pass chance. */
function sharesRows(
  { uniques, chance, sums, scale }: Sketch,
  own: Tally,
  rowCount: number,
): boolean {
  const stored = Float64Array.from(new Int8Array(Buffer.from(sums, 'base64')));
  const shared = scale * dot(own.sumsOfAll, stored);
  const byChance = uniques * (1 - Math.exp(-chance * rowCount));
  // Collisions of the sketch, and the chance level's own error.
  const variance = (uniques * own.distinct) / SUMS + 3 * byChance * (1 - byChance / uniques) + 1;
  return shared - byChance > EVIDENCE * Math.sqrt(variance);
}

/** Tests sketches against one table, which is hashed once for all of them. */
export function overlapTest(table: Table): (sketch: Sketch) => boolean {
  const words = new Map<Column, Int32Array>();
  const tallies = new Map<string, Tally>();
  const wordsOf = (column: Column): Int32Array => {
    const own = words.get(column) ?? exactWordsOf(column);
    words.set(column, own);
    return own;
  };
  return (sketch) => {
    const columns = columnsFor(sketch, table);
    if (!columns || sketch.uniques < MIN_SHARED) return false;
    const key = JSON.stringify(columns.map(({ name }) => name));
    const tally = tallies.get(key) ?? tallyRows(columns.map(wordsOf), table.rowCount);
    tallies.set(key, tally);
    return sharesRows(sketch, tally, table.rowCount);
  };
}
