import { partOf, type Progress } from '../../base/progress.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { varies, type Pair } from './columns.ts';
import { distinctiveKinds } from './distinctive.ts';
import type { Returns } from './excess.ts';
import { rowKinds, tally } from './row-kinds.ts';

const STRAY_ROWS = 2;

export interface EqualRows extends Returns {
  /** Released rows that equal a source row, rare or not. */
  readonly matching: number;
  /** The share of source rows that equal another. */
  readonly selfMatching: number;
  /** Positions of the distinctive source rows that are in the release. */
  readonly copied: readonly number[];
  /** Where the release holds the source's rows as they are: its kinds of row, and whether any is rare. */
  readonly unchanged?: { readonly kinds: number; readonly hasRare: boolean };
  /** Where distinctive rows repeat: the source's rows less those repeats. */
  readonly withoutRepeats?: Int32Array;
}

/** Compares every released row with every source row, by hashing. */
export function findEqualRows({ original, release }: Pair, progress: Progress): EqualRows {
  const positions = original.columns.flatMap((column, position) =>
    varies(column) ? [position] : [],
  );
  const { count, ofTables } = rowKinds([original, release], positions, partOf(progress, 0, 0.5));
  const [kinds] = ofTables;
  const [before, after] = ofTables.map((table) => tally(table, count));
  const isRare = (rows: number): boolean => rows > 0 && rows < MIN_SHARED;
  const hasSuspects = before.some((rows, kind) => isRare(rows) && rows + after[kind] > 1);
  const distinctive = hasSuspects
    ? distinctiveKinds(original, positions, kinds, before, partOf(progress, 0.5, 1))
    : new Uint8Array(count);

  const found = { uniques: 0, returned: 0, selfHits: 0, matching: 0 };
  const copied: number[] = [];
  const kept = new Int32Array(kinds.length);
  let [keptCount, twins, nextKind] = [0, 0, 0];
  for (let row = 0; row < kinds.length; row++) {
    const kind = kinds[row];
    const isFirst = kind === nextKind;
    if (isFirst || !distinctive[kind]) kept[keptCount++] = row;
    if (!isFirst) continue;
    nextKind++;
    const people = distinctive[kind] ? 1 : before[kind];
    found.matching += after[kind];
    if (people > 1) twins += people;
    if (people === 2) found.selfHits += 2;
    if (people === 1) found.uniques++;
    if (people === 1 && after[kind] > 0) found.returned++;
    if (distinctive[kind] && after[kind] > 0) copied.push(row);
  }

  return {
    ...found,
    selfMatching: twins / keptCount,
    copied,
    unchanged: isUnchanged(before, after)
      ? { kinds: nextKind, hasRare: before.some(isRare) }
      : undefined,
    withoutRepeats: keptCount < kinds.length ? kept.slice(0, keptCount) : undefined,
  };
}

/** New kinds of row beside the source's, such as a line of totals, hide nothing; nor does a lost row. */
function isUnchanged(before: Int32Array, after: Int32Array): boolean {
  let [added, lost, total] = [0, 0, 0];
  before.forEach((rows, kind) => {
    total += rows;
    if (rows > 0) added += Math.max(0, after[kind] - rows);
    lost += Math.max(0, rows - after[kind]);
  });
  const strays = added + lost;
  return added * lost === 0 && strays <= STRAY_ROWS && strays * 10 < total;
}
