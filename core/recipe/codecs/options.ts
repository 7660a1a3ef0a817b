import { ranked } from '../../stats/lists.ts';
import { sumOf } from '../../stats/moments.ts';
import { cellAt } from '../../table/cells.ts';
import { keepRows } from '../../table/rows.ts';
import type { TextColumn } from '../../table/table.ts';
import { allRows } from '../../table/take.ts';
import { joinRows } from '../../table/units.ts';
import { textFacts } from '../detect/facts.ts';
import { MIN_SHARED, POOLED_LABEL } from '../recipe.ts';
import {
  commonSpellings,
  lengthOf,
  relabelled,
  rowsOfLabels,
  type Codec,
  type IsCommon,
  type Part,
} from './codec.ts';

const SEPARATORS = ['; ', ';', ' | ', '|', ', ', ',', '\n', ' / ', '/', ' + ', '+', ' '];
const MOST_OPTIONS = 60;
const MOST_LABELS = 5000;
/** Free text typed beside the options may make up the rest. */
const COMMON_SHARE = 0.85;

const split = (label: string, separator: string): string[] =>
  label
    .split(separator)
    .map((option) => option.trim())
    .filter(Boolean);

/** Whether the pieces behave as options do: they recur, and are not tied to one place, as a surname is. */
function fits(column: TextColumn, separator: string): boolean {
  const { counts, distinct, filled } = textFacts(column);
  const seen = new Map<string, { rows: number; positions: Set<string> }>();
  const lengths = new Set<number>();
  let several = 0;
  for (const [code, label] of column.labels.slice(0, MOST_LABELS).entries()) {
    const pieces = counts[code] > 0 ? split(label, separator) : [];
    if (pieces.length > 1) several += counts[code];
    lengths.add(pieces.length);
    pieces.forEach((piece, at) => {
      const own = seen.get(piece) ?? { rows: 0, positions: new Set() };
      seen.set(piece, {
        rows: own.rows + counts[code],
        positions: own.positions.add(`${at} ${pieces.length}`),
      });
    });
  }
  const common = ranked(
    [...seen.values()].filter(({ rows }) => rows >= MIN_SHARED),
    ({ rows }) => rows,
  ).slice(0, MOST_OPTIONS);
  const rowsOf = (pieces: Iterable<{ rows: number }>): number =>
    sumOf(Array.from(pieces, ({ rows }) => rows));
  const isMobile =
    common.filter(({ positions }) => positions.size > 1).length >= 0.75 * common.length;
  // Sentences have common words too, but seldom one word alone.
  const isProse = separator === ' ' && !lengths.has(1);
  return (
    several >= 0.05 * Math.min(filled, MOST_LABELS) &&
    common.length > 1 &&
    distinct >= common.length + 2 &&
    isMobile &&
    !isProse &&
    [...lengths].filter(Boolean).length > 1 &&
    rowsOf(common) >= COMMON_SHARE * rowsOf(seen.values())
  );
}

const separatorOf = (column: TextColumn): string | undefined =>
  SEPARATORS.find(
    (separator) =>
      textFacts(column).labels.some((label) => label.includes(separator)) &&
      fits(column, separator),
  );

/** For a column that the steward says is a list, though it does not look like one. */
function commonSeparator(column: TextColumn, isCommon: IsCommon): string | undefined {
  return SEPARATORS.find((separator) => {
    const usedIn = (label: string): string | undefined =>
      label.includes(separator) ? separator : undefined;
    return commonSpellings(column, usedIn, isCommon).length > 0;
  });
}

/** `lists` has the options of each label. */
function rowsByOption(codes: Int32Array, lists: readonly string[][]): Map<string, number[]> {
  const holders = new Map<string, number[]>();
  codes.forEach((code, row) => {
    for (const option of lists[code] ?? []) {
      const rows = holders.get(option);
      if (rows) rows.push(row);
      else holders.set(option, [row]);
    }
  });
  return holders;
}

/** A multi-select answer: whether it was given, and a yes or no for each option. */
export const options: Codec = {
  reason: 'Lists of options, each of which is anonymized as a yes or no.',

  recognise: (column) => separatorOf(column) !== undefined,

  expand(column, isCommon) {
    const { name, codes, labels } = column;
    const separator = separatorOf(column) ?? commonSeparator(column, isCommon) ?? ';';
    const lists = labels.map((label) => [...new Set(split(label, separator))]);
    const holders = rowsByOption(codes, lists);
    const common = [...holders].filter(([, rows]) => isCommon(rows));
    const commonest = ranked(common, ([, rows]) => rows.length)
      .slice(0, MOST_OPTIONS)
      .map(([option]) => option);
    const shown = inListOrder(commonest, lists, rowsOfLabels(column), isCommon);
    const rare = [
      ...new Set([...holders].flatMap(([option, rows]) => (shown.includes(option) ? [] : rows))),
    ];
    if (isCommon(rare) && !shown.includes(POOLED_LABEL)) shown.push(POOLED_LABEL);
    const part = (partName: string, rows: Iterable<number>): Part => {
      const values = new Float64Array(codes.length);
      for (const row of rows) values[row] = 1;
      // The few who left out what everyone else ticked must not show either.
      if (!isCommon(keepRows(allRows(values.length), (row) => values[row] === 0))) values.fill(1);
      return {
        column: { type: 'number', name: partName, values, format: {} },
        role: 'category',
        isVetted: true,
      };
    };
    const rowsOf = (option: string): number[] => [
      ...(holders.get(option) ?? []),
      ...(option === POOLED_LABEL ? rare : []),
    ];
    return {
      parts: [
        part(name, shown.flatMap(rowsOf)),
        ...shown.map((option) => part(`${name}: ${option}`, rowsOf(option))),
      ],
      collapse([answered, ...ticks]) {
        let lent: string | null = shown[0] ?? null;
        return relabelled(column, lengthOf(answered), (row) => {
          if (cellAt(answered, row) !== 1) return null;
          const chosen = shown.filter((_, at) => cellAt(ticks[at], row) === 1);
          // An answer without any option borrows one from an earlier row.
          if (chosen.length === 0) return lent;
          lent = chosen[row % chosen.length];
          return chosen.join(separator);
        });
      },
    };
  },
};

/** As the form lists them: one comes before another where that is common, and commoner than the reverse. */
function inListOrder(
  shown: readonly string[],
  lists: readonly string[][],
  holders: readonly Int32Array[],
  isCommon: IsCommon,
): string[] {
  const ahead = new Map(shown.map((option) => [option, new Map<string, Int32Array[]>()]));
  lists.forEach((list, code) =>
    list.forEach((first, at) => {
      const own = ahead.get(first);
      for (const second of list.slice(at + 1))
        if (!own?.get(second)?.push(holders[code])) own?.set(second, [holders[code]]);
    }),
  );
  const counts = shown.map((a) =>
    shown.map((b) => {
      const rows = joinRows(ahead.get(a)?.get(b) ?? []);
      return isCommon(rows) ? rows.length : 0;
    }),
  );
  const countOf = (a: string, b: string): number => counts[shown.indexOf(a)][shown.indexOf(b)];
  const precedes = (a: string, b: string): boolean => countOf(a, b) > countOf(b, a);
  const open = [...shown].sort();
  return shown.map(() => {
    const [next] = ranked(
      open,
      (option) => -open.filter((other) => precedes(other, option)).length,
    );
    return open.splice(open.indexOf(next), 1)[0];
  });
}
