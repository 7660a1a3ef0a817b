import { ranked } from '../../stats/lists.ts';
import { cellAt } from '../../table/cells.ts';
import { keepRows } from '../../table/rows.ts';
import { allRows } from '../../table/take.ts';
import { joinRows } from '../../table/units.ts';
import { POOLED_LABEL } from '../recipe.ts';
import {
  lengthOf,
  relabelled,
  rowsOfLabels,
  type Codec,
  type IsCommon,
  type Part,
} from './codec.ts';
import { commonSeparator, MOST_OPTIONS, separatorOf, splitOptions } from './separator.ts';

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

/** 1 in the rows that ticked something, and 0 in the others. */
function tickPart(
  name: string,
  rowCount: number,
  ticked: Iterable<number>,
  isCommon: IsCommon,
): Part {
  const values = new Float64Array(rowCount);
  for (const row of ticked) values[row] = 1;
  // The few who left out what everyone else ticked must not show either.
  if (!isCommon(keepRows(allRows(rowCount), (row) => values[row] === 0))) values.fill(1);
  return { column: { type: 'number', name, values, format: {} }, role: 'category', isVetted: true };
}

/** A multi-select answer: whether it was given, and a yes or no for each option. */
export const options: Codec = {
  reason: 'Lists of options, each of which is anonymized as a yes or no.',

  recognise: (column) => separatorOf(column) !== undefined,

  expand(column, isCommon) {
    const { name, codes, labels } = column;
    const separator = separatorOf(column) ?? commonSeparator(column, isCommon) ?? ';';
    const lists = labels.map((label) => [...new Set(splitOptions(label, separator))]);
    const holders = rowsByOption(codes, lists);
    const common = [...holders].filter(([, rows]) => isCommon(rows));
    const commonest = ranked(common, ([, rows]) => rows.length)
      .slice(0, MOST_OPTIONS)
      .map(([option]) => option);
    const precedence = precedenceCounts(commonest, lists, rowsOfLabels(column), isCommon);
    const shown = inListOrder(commonest, precedence);
    const rare = [
      ...new Set([...holders].flatMap(([option, rows]) => (shown.includes(option) ? [] : rows))),
    ];
    if (isCommon(rare) && !shown.includes(POOLED_LABEL)) shown.push(POOLED_LABEL);
    const part = (partName: string, rows: number[]): Part =>
      tickPart(partName, codes.length, rows, isCommon);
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

/** How many rows list one option before another. It is 0 where that is not common. */
function precedenceCounts(
  shown: readonly string[],
  lists: readonly string[][],
  holders: readonly Int32Array[],
  isCommon: IsCommon,
): number[][] {
  const positionOf = new Map(shown.map((option, at) => [option, at]));
  const rowsWith = shown.map(() => shown.map((): Int32Array[] => []));
  lists.forEach((list, code) => {
    const positions = list.flatMap((option) => positionOf.get(option) ?? []);
    positions.forEach((first, at) => {
      for (const second of positions.slice(at + 1)) rowsWith[first][second].push(holders[code]);
    });
  });
  return rowsWith.map((ofFirst) =>
    ofFirst.map((parts) => {
      const rows = joinRows(parts);
      return isCommon(rows) ? rows.length : 0;
    }),
  );
}

/** As the form lists them: next comes the option that the fewest of those left mostly precede. */
function inListOrder(shown: readonly string[], precedence: readonly number[][]): string[] {
  const countOf = (a: string, b: string): number => precedence[shown.indexOf(a)][shown.indexOf(b)];
  const precedes = (a: string, b: string): boolean => countOf(a, b) > countOf(b, a);
  const left = [...shown].sort();
  const ordered: string[] = [];
  while (left.length > 0) {
    const [next] = ranked(
      left,
      (option) => -left.filter((other) => precedes(other, option)).length,
    );
    left.splice(left.indexOf(next), 1);
    ordered.push(next);
  }
  return ordered;
}
