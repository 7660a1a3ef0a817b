import { DURATIONS } from '../../recipe/codecs/duration.ts';
import type { Notation } from '../../recipe/codecs/mixed-radix.ts';
import { YEAR_MONTHS } from '../../recipe/codecs/year-month.ts';
import type { CodecName } from '../../recipe/recipe.ts';

export { fieldsOf, fillTemplate } from '../../recipe/codecs/mixed-radix.ts';
export type { Notation };

/** The notations that each kind of compound cell can be in. The budget pays for the choice among them. */
export const NOTATIONS: Partial<Record<CodecName, readonly Notation[]>> = {
  duration: DURATIONS,
  yearMonth: YEAR_MONTHS,
  digits: [
    { pattern: /^((?:19|20)\d\d)(0[1-9]|1[0-2])$/, placeValues: [12, 1], origins: [0, 1] },
    { pattern: /^([01]\d|2[0-3])([0-5]\d)$/, placeValues: [60, 1] },
  ],
  words: [{ pattern: /^(-?\d+(?:[.,]\d+)?)$/, placeValues: [1] }],
  pair: [{ pattern: /^(\d+(?:\.\d+)?) ?[/x×] ?(\d+(?:\.\d+)?) ?\p{L}*$/u, placeValues: [1, 0] }],
};

/** A pair's other amount. */
export const secondOf = ({ pattern }: Notation): Notation => ({ pattern, placeValues: [0, 1] });

/** Between the options of a list, in the order in which they are looked for. */
export const SEPARATORS = ['; ', ';', ' | ', '|', '\n', ', ', ',', ' / ', '/', ' + ', '+'];
