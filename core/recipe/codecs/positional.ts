import { ranked } from '../../stats/lists.ts';
import type { TextColumn } from '../../table/table.ts';
import { shareOf, textFacts } from '../detect/facts.ts';
import { numbersOfLabels, rowShare, type Codec } from './codec.ts';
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

    expand(column) {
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
      const spell = spellerOf(
        notation,
        column.labels.filter((label) => pattern.test(label)),
      );
      return expandSpelled(column, [numbersOfLabels(column, column.name, read)], ([value]) =>
        spell(Math.max(0, Math.round(value))),
      );
    },
  };
}

function spellerOf(
  { pattern, worths, firsts = [] }: Notation,
  examples: readonly string[],
): (value: number) => string {
  const places = examples.map((label) => (pattern.exec(label) as RegExpExecArray).slice(1));
  // A place is padded to the fewest digits that the source ever gives it, if it ever pads.
  const widths = worths.map((_, place) =>
    places.some((own) => /^0\d/.test(own[place]))
      ? places.reduce((least, own) => Math.min(least, own[place].length), 9)
      : 1,
  );
  const between = (examples[0] ?? '').split(/\d+/);
  return (value) =>
    worths.reduce((text, worth, place) => {
      const above = Math.min(...worths.filter((other) => other > worth));
      const digits = Math.floor((value % above) / worth) + (firsts[place] ?? 0);
      return text + String(digits).padStart(widths[place], '0') + between[place + 1];
    }, between[0]);
}
