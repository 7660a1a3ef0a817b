import { remembered } from '../../base/remembered.ts';
import type { Column } from '../../table/table.ts';

const PLAIN_SPELLINGS: Record<string, string> = { ß: 'ss', ø: 'o', æ: 'ae', ł: 'l', '#': ' nr ' };

/** Lower case without accents, so that one spelling in a word list serves for all. */
export function plain(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[ßøæł#]/g, (letter) => PLAIN_SPELLINGS[letter]);
}

/** "HHIncomeMid", "hh_income_mid" and "HH.Income.Mid 2" all become "hh income mid". */
export function phraseOf(name: string): string {
  const spaced = name
    .replace(/\b[Nn][°º]/g, 'nr ')
    .replace(/['’]s\b/g, '')
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2');
  return (plain(spaced).match(/\p{L}+/gu) ?? []).join(' ');
}

const MUTE_NAME = /^(?:q|v|var|x|item|col|column|question|field|f)?(?: [a-z])?$/;
const QUESTION =
  /^(?:what (?:is|was) |please (?:enter|give|provide|state|type|tell us) |enter )?(?:your |the )?/;
const PLAIN_QUESTIONS: readonly [RegExp, string][] = [
  [/^how old /, 'age'],
  [/^how (?:many|much|long) /, 'count'],
  [/^when were you born/, 'date of birth'],
];

/** Short names run "id" into a place: idschool, stateid. Any word would split "lipid" too. */
const GLUED_ID =
  /\b(?:id(?=school|class|state|site|clinic|cluster|region|district|village))|(?<=\b(?:school|class|state|site|clinic|cluster|region|district|village))(?=id\b)/g;

export function isCalled(pattern: RegExp, column: Column): boolean {
  return pattern.test(phraseOfColumn(column));
}

/** What a column is called. Where its name says nothing, as "Q2" does, its question or label speaks. */
export const phraseOfColumn = remembered(({ name, description }: Column): string => {
  const own = phraseOf(name).replace(GLUED_ID, '$& ');
  if (description === undefined || !MUTE_NAME.test(own)) return own;
  return phraseOfDescription(description);
});

export function phraseOfDescription(description: string): string {
  const phrase = phraseOf(description.replace(/\(.*?\)/g, ''));
  return (
    PLAIN_QUESTIONS.find(([pattern]) => pattern.test(phrase))?.[1] ?? phrase.replace(QUESTION, '')
  );
}

/**
 * A pattern for any entry of a list. White space parts the entries; within one, `_` is an optional
 * space, and `*` is the rest of a compound word, as in `*nummer`.
 */
export function anyOf(list: string): string {
  const entries = list.trim().split(/\s+/);
  return `(?:${entries.join('|').replaceAll('_', ' ?').replaceAll('*', '[a-z]*')})`;
}

/** Matches a phrase that holds any of the patterns as whole words. */
export function wholeWords(...patterns: string[]): RegExp {
  return new RegExp(`\\b(?:${patterns.join('|')})\\b`);
}

/** Matches a phrase that is one entry of the list and nothing more. */
export function wholeName(list: string): RegExp {
  return new RegExp(`^${anyOf(list)}$`);
}
