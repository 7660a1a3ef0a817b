import { ranked } from '../../stats/lists.ts';
import { sumOf } from '../../stats/moments.ts';
import type { TextColumn } from '../../table/table.ts';
import { textFacts } from '../detect/facts.ts';
import { MIN_SHARED } from '../recipe.ts';
import { commonSpellings, type IsCommon } from './codec.ts';

const SEPARATORS = ['; ', ';', ' | ', '|', ', ', ',', '\n', ' / ', '/', ' + ', '+', ' '];
export const MOST_OPTIONS = 60;
const MOST_LABELS = 5000;
/** Free text typed beside the options may make up the rest. */
const COMMON_SHARE = 0.85;

export const splitOptions = (label: string, separator: string): string[] =>
  label
    .split(separator)
    .map((option) => option.trim())
    .filter(Boolean);

interface Piece {
  rows: number;
  /** Such as "0 2", for the first of two. */
  readonly positions: Set<string>;
}

/** The pieces that a separator cuts the labels into, the lists' lengths, and the rows with several. */
function tallyPieces(
  column: TextColumn,
  separator: string,
): { pieces: Piece[]; lengths: Set<number>; rowsWithSeveral: number } {
  const { counts } = textFacts(column);
  const pieces = new Map<string, Piece>();
  const lengths = new Set<number>();
  let rowsWithSeveral = 0;
  for (const [code, label] of column.labels.slice(0, MOST_LABELS).entries()) {
    const list = counts[code] > 0 ? splitOptions(label, separator) : [];
    if (list.length > 0) lengths.add(list.length);
    if (list.length > 1) rowsWithSeveral += counts[code];
    list.forEach((text, at) => {
      const piece = pieces.get(text) ?? { rows: 0, positions: new Set() };
      piece.rows += counts[code];
      piece.positions.add(`${at} ${list.length}`);
      pieces.set(text, piece);
    });
  }
  return { pieces: [...pieces.values()], lengths, rowsWithSeveral };
}

/** Whether the pieces behave as options do: they recur, and are not tied to one position, as a surname is. */
function givesOptions(column: TextColumn, separator: string): boolean {
  const { distinct, filled } = textFacts(column);
  const { pieces, lengths, rowsWithSeveral } = tallyPieces(column, separator);
  const shared = pieces.filter(({ rows }) => rows >= MIN_SHARED);
  const common = ranked(shared, ({ rows }) => rows).slice(0, MOST_OPTIONS);
  const moving = common.filter(({ positions }) => positions.size > 1);
  const rowsOf = (some: readonly Piece[]): number => sumOf(some.map(({ rows }) => rows));
  // Sentences have common words too, but seldom one word alone.
  const isProse = separator === ' ' && !lengths.has(1);
  return (
    rowsWithSeveral >= 0.05 * Math.min(filled, MOST_LABELS) &&
    common.length > 1 &&
    distinct >= common.length + 2 &&
    moving.length >= 0.75 * common.length &&
    !isProse &&
    lengths.size > 1 &&
    rowsOf(common) >= COMMON_SHARE * rowsOf(pieces)
  );
}

/** What stands between the options, if the column looks like lists of them. */
export const separatorOf = (column: TextColumn): string | undefined =>
  SEPARATORS.find(
    (separator) =>
      textFacts(column).labels.some((label) => label.includes(separator)) &&
      givesOptions(column, separator),
  );

/** For a column that the steward says is a list, though it does not look like one. */
export function commonSeparator(column: TextColumn, isCommon: IsCommon): string | undefined {
  return SEPARATORS.find((separator) => {
    const usedIn = (label: string): string | undefined =>
      label.includes(separator) ? separator : undefined;
    return commonSpellings(column, usedIn, isCommon).length > 0;
  });
}
