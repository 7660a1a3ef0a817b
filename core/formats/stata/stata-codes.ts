import { recoded, type Entry } from '../labelled/coding.ts';
import { compareCodes, TAGS } from '../labelled/variable.ts';
import { canHold } from './storage.ts';

const inOrder = (entries: readonly Entry[]): Entry[] =>
  [...entries].sort((a, b) => compareCodes(a.code ?? '', b.code ?? ''));

export const canLabel = ({ code }: Entry): boolean =>
  typeof code === 'number' && canHold('long', code);

/** Stata labels whole numbers only, so a category with other codes is numbered from 1. */
export function renumberedIfNeeded(entries: readonly Entry[], isString: boolean): readonly Entry[] {
  const valid = inOrder(entries.filter(({ isMissing }) => !isMissing));
  const fits = (entry: Entry): boolean =>
    entry.valueLabel === undefined ? canHold('double', Number(entry.code)) : canLabel(entry);
  if (!isString && valid.every(fits)) return entries;
  const codes = new Map(valid.map((entry, i) => [entry, i + 1]));
  return entries.map((entry) =>
    recoded(entry, codes.get(entry) ?? (isString ? undefined : entry.code)),
  );
}

/** Without its label, a word's code would pass for an amount. */
export function missingIfNeeded(words: readonly Entry[]): Entry[] {
  return words.map((word) =>
    word.isMissing || canLabel(word) ? word : { ...word, isMissing: true },
  );
}

/** Gives each missing entry one of `.a` to `.z` that is neither labelled nor released, while they last. */
export function withTags(
  entries: readonly Entry[],
  labelled: readonly string[] = [],
): Entry[] | undefined {
  const free = TAGS.filter(
    (tag) => !labelled.includes(tag) && !entries.some(({ code }) => code === tag),
  );
  const untagged = inOrder(
    entries.filter(({ isMissing, code }) => isMissing && !TAGS.includes(String(code))),
  );
  if (untagged.length > free.length) return undefined;
  const tags = new Map(untagged.map((entry, i) => [entry, free[i]]));
  return entries.map((entry) => (tags.has(entry) ? recoded(entry, tags.get(entry)) : entry));
}
