import { ranked } from '../../stats/lists.ts';
import type { TextColumn } from '../../table/table.ts';
import { shareOf, textFacts } from '../detect/facts.ts';
import { commonSpellings, numbersOfLabels, rowShare, type Codec } from './codec.ts';
import { expandSpelled } from './words.ts';

/**
 * An amount written in places of mixed radix, as 1:05:30 or 2019-Q3 is. A pattern's groups are its
 * places; whatever stands between them is kept as the commonest cell has it.
 */
export interface Notation {
  readonly pattern: RegExp;
  /** For each group, what one step of it is worth. */
  readonly worths: readonly number[];
  /** For each group, the number that it starts from; 0 where absent. */
  readonly firsts?: readonly number[];
}

/** So few different cells are labels, such as four time slots. */
const FEWEST_VALUES = 12;
const LEAST_SHARE = 0.8;

function notationOf(column: TextColumn, notations: readonly Notation[]): Notation | undefined {
  const { labels } = textFacts(column);
  const [best] = ranked(notations, ({ pattern }) =>
    shareOf(labels, (label) => pattern.test(label)),
  );
  return labels.some((label) => best.pattern.test(label)) ? best : undefined;
}

export function positionalCodec(reason: string, notations: readonly Notation[]): Codec {
  return {
    reason,

    recognise(column) {
      const { pattern } = notationOf(column, notations) ?? {};
      return (
        pattern !== undefined &&
        textFacts(column).distinct > FEWEST_VALUES &&
        rowShare(column, (label) => pattern.test(label)) >= LEAST_SHARE
      );
    },

    expand(column, isCommon) {
      const notation = notationOf(column, notations) ?? notations[0];
      const { pattern, worths, firsts = [] } = notation;
      const read = (label: string): number =>
        pattern
          .exec(label)
          ?.slice(1)
          .reduce(
            (sum, digits, place) => sum + (Number(digits) - (firsts[place] ?? 0)) * worths[place],
            0,
          ) ?? NaN;
      // Such as "1:01" for 12:05: only the widths and leading zeros are left of its digits.
      const spellingOf = (label: string): string | undefined =>
        pattern.test(label)
          ? label.replace(/\d+/g, (digits) =>
              '1'.padStart(digits.length, digits[0] === '0' ? '0' : '1'),
            )
          : undefined;
      const examples = commonSpellings(column, spellingOf, isCommon);
      const [usual] = commonSpellings(
        column,
        (label) => spellingOf(label)?.replace(/\d+/g, '1'),
        isCommon,
      );
      const spell = spellerOf(notation, examples, usual);
      const amount = numbersOfLabels(column, column.name, read);
      return expandSpelled(
        column,
        [amount],
        ([value]) => spell(Math.max(0, Math.round(value))),
        isCommon,
      );
    },
  };
}

function spellerOf(
  { worths, firsts = [] }: Notation,
  examples: readonly string[],
  usual = worths.map(() => '1').join(':'),
): (value: number) => string {
  const places = examples.map((label) => label.match(/\d+/g) ?? []);
  // A place is padded to the fewest digits that it commonly has, if padding is common.
  const widths = worths.map((_, place) =>
    places.some((own) => /^0\d/.test(own[place]))
      ? places.reduce((least, own) => Math.min(least, own[place].length), 9)
      : 1,
  );
  const between = usual.split(/\d+/);
  return (value) =>
    worths.reduce((text, worth, place) => {
      const above = Math.min(...worths.filter((other) => other > worth));
      const digits = Math.floor((value % above) / worth) + (firsts[place] ?? 0);
      return text + String(digits).padStart(widths[place], '0') + between[place + 1];
    }, between[0]);
}
