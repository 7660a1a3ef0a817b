import { shareOf, textFacts } from '../detect/facts.ts';
import { HIERARCHY, POSTCODE } from '../detect/meaning-words.ts';
import { phraseOfColumn } from '../detect/words.ts';
import type { Codec } from './codec.ts';

/** The outward part of a British or Canadian postcode, and the digits of a Dutch one. */
const POSTCODE_SHAPE =
  /^([A-Z]{1,2}\d[A-Z\d]?) ?\d[A-Z]{2}$|^([A-Z]\d[A-Z]) ?\d[A-Z]\d$|^(\d{4}) ?[A-Z]{2}$/i;
const CLINICAL_SHAPE = /^[A-Z]\d\d(?:\.?[\dA-Z]{1,4})?$|^[A-Z]\d\d[A-Z]{2}\d\d$/;
const ANY_CODE = /^(?=.*\d)[\dA-Z][\dA-Z. -]{2,11}$/i;
const FEWEST_CODES = 12;

/** E11.9 gives E11, and LS6 2AB gives LS6. Past a separator, stars keep a parent from passing for a code. */
export function parentOfCode(label: string): string | undefined {
  const outward = POSTCODE_SHAPE.exec(label)?.slice(1).find(Boolean);
  if (outward) return outward;
  const [, stem, stars] = /^(.*?)(\**)$/s.exec(label) as RegExpExecArray;
  if (stem.length < 2) return undefined;
  if (/[. -][^. -]$/.test(stem)) return stem.slice(0, -2);
  return stem.includes('.') && stars === '' ? stem.slice(0, -1) : `${stem.slice(0, -1)}*${stars}`;
}

export const code: Codec = {
  reason: 'Codes. One that too few people share is cut to its parent.',

  recognise(column) {
    const { labels, distinct } = textFacts(column);
    const phrase = phraseOfColumn(column);
    const mostly = (shape: RegExp): boolean => shareOf(labels, (label) => shape.test(label)) >= 0.8;
    const isNamed = POSTCODE.test(phrase) || HIERARCHY.test(phrase);
    return (
      distinct > FEWEST_CODES &&
      (isNamed
        ? mostly(ANY_CODE)
        : mostly(POSTCODE_SHAPE) ||
          (mostly(CLINICAL_SHAPE) && new Set(labels.map((label) => label[0])).size > 3))
    );
  },

  expand: (column) => ({
    parts: [{ column, role: 'category', parentOf: parentOfCode }],
    collapse: ([released]) => released,
  }),
};
