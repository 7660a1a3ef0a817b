import type { DateOrder } from '../reading-options.ts';
import { codeOf, type SpelledDate } from '../spelling/parse-date.ts';
import { areSeveral, Votes } from './votes.ts';

export interface Spelling {
  readonly date: SpelledDate;
  /** The cells that hold it. */
  readonly count: number;
}

const padded = (code: string): string => code.replace(/(?<![a-z])([dmh])(?![a-z])/g, '$1$1');

/**
 * The commonest spelling. 25/12/2024 does not tell whether days are padded, so a field is unpadded
 * where several cells such as 5/3/2024 show that.
 */
export function usualDateCode(
  spellings: readonly Spelling[],
  order: DateOrder,
): string | undefined {
  const codes = spellings.map(({ date, count }) => ({ code: codeOf(date, order), count }));
  const shapes = new Votes<string>();
  for (const { code, count } of codes) shapes.add(padded(code), count);
  const { winner } = shapes;
  if (winner === undefined) return undefined;
  const pieces = winner.split(/([a-z]+)/);
  const widths = pieces.map(() => new Votes<string>());
  for (const { code, count } of codes) {
    if (padded(code) !== winner) continue;
    code.split(/([a-z]+)/).forEach((piece, i) => widths[i].add(piece, count));
  }
  const usual = (piece: string, i: number): string =>
    piece !== '' && areSeveral(widths[i].of(piece[0]), widths[i].total) ? piece[0] : piece;
  return pieces.map(usual).join('');
}
