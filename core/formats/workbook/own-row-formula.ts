import { isRange, isReference, parseA1Ref, parseStructRef, tokenize, type Token } from '@borgar/fx';
import { bracketed } from '../../wording/formula.ts';
import type { WrittenFormulas } from '../grid/grid.ts';
import { Votes } from '../typing/votes.ts';

/** The share of a column's cells that must hold the one formula. */
const LEAST_SHARE = 0.9;
/** How a file marks a function that is newer than its format. */
const NEWER_FUNCTION = /^_xlfn\./i;

type Names = ReadonlyMap<number, string>;

/** The columns whose cells in this row a reference takes in, if it takes in nothing else. */
function columnsIn(token: Token, rowNumber: number, names: Names): (string | undefined)[] {
  if (!isRange(token)) {
    const { sections = [], columns = [] } = parseStructRef(token.value) ?? {};
    if (sections.join() !== 'this row') return [undefined];
    const all = [...names.values()];
    const [first, last = first] = columns.map((name) => all.indexOf(name));
    return first >= 0 && last >= first ? all.slice(first, last + 1) : [undefined];
  }
  const reference = parseA1Ref(token.value);
  if (!reference || !('range' in reference) || reference.context?.length) return [undefined];
  const { top, bottom, left, right } = reference.range;
  const isOwnRow = top === rowNumber - 1 && bottom === top;
  if (!isOwnRow || typeof left !== 'number' || typeof right !== 'number') return [undefined];
  return Array.from({ length: right - left + 1 }, (_, i) => names.get(left + i));
}

function withNames(formula: string, rowNumber: number, names: Names): string | undefined {
  const parts = tokenize(formula).map((token) => {
    if (!isReference(token)) return token.value.replace(NEWER_FUNCTION, '');
    const columns = columnsIn(token, rowNumber, names);
    return columns.every((name) => name !== undefined)
      ? columns.map(bracketed).join(', ')
      : undefined;
  });
  return parts.includes(undefined) ? undefined : parts.join('');
}

/** The formula that fills a column from the cells of its own row, with `[name]` for each. */
export function ownRowFormula(
  written: WrittenFormulas | undefined,
  rowCount: number,
  names: Names,
): string | undefined {
  if (!written || written.cells < LEAST_SHARE * rowCount) return undefined;
  const votes = new Votes<string | undefined>();
  for (const { text, rowNumber, cells } of written.first)
    votes.add(withNames(text, rowNumber, names), cells);
  return votes.of(votes.winner) >= LEAST_SHARE * votes.total ? votes.winner : undefined;
}
