import type { Declared } from '../../table/declared.ts';
import { longestOf } from './variable.ts';

/**
 * The source's width stays, unless its longest value was withheld: a width is often that value's
 * length. Text that has grown, in UTF-8 or by a new label, widens it.
 */
export function stringWidth(
  texts: readonly string[],
  source: Declared['string'],
): { width: number; longest: number; isKept: boolean } {
  const longest = longestOf(texts);
  const isKept = source !== undefined && longest >= source.longest;
  return { width: Math.max(1, longest, isKept ? source.width : 0), longest, isKept };
}
