import { bracketed } from '../../../core/wording/formula.ts';

interface Completion {
  /** The characters that a chosen name replaces. */
  readonly start: number;
  readonly end: number;
  readonly names: readonly string[];
}

const MOST_OFFERED = 6;
/** Labels and names that are closed, and then a name that is not. */
const OPEN_NAME = /^(?:"[^"]*"|\[(?:'[[\]#@']|'(?![[\]#@'])|[^\]'])*\]|[^"[])*\[([^\]]*)$/;

/** The columns that fit what is typed after an open bracket, those that start so first. */
export function completionAt(
  formula: string,
  caret: number,
  columns: readonly string[],
): Completion {
  const typed = OPEN_NAME.exec(formula.slice(0, caret))?.[1];
  if (typed === undefined) return { start: caret, end: caret, names: [] };
  const placeIn = (name: string): number => name.toLowerCase().indexOf(typed.toLowerCase());
  const names = [
    ...columns.filter((name) => placeIn(name) === 0),
    ...columns.filter((name) => placeIn(name) > 0),
  ].slice(0, MOST_OFFERED);
  const rest = /^[^[\]]*\]/.exec(formula.slice(caret))?.[0] ?? '';
  return { start: caret - typed.length - 1, end: caret + rest.length, names };
}

export function completed(
  formula: string,
  { start, end }: Completion,
  name: string,
): { formula: string; caret: number } {
  const head = formula.slice(0, start) + bracketed(name);
  return { formula: head + formula.slice(end), caret: head.length };
}
