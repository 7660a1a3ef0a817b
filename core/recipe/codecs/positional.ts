import { ranked } from '../../stats/lists.ts';
import type { TextColumn } from '../../table/table.ts';
import { shareOf, textFacts } from '../detect/facts.ts';
import { commonSpellings, numbersOfLabels, rowShare, type Codec, type IsCommon } from './codec.ts';
import { fieldsOf, fillTemplate, readAmount, type Notation } from './mixed-radix.ts';
import { expandSpelled } from './words.ts';

/** So few different cells are labels, such as four time slots. */
const FEWEST_VALUES = 12;
const LEAST_SHARE = 0.8;
const MOST_WIDTH = 9;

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
      const amount = numbersOfLabels(column, column.name, (label) => readAmount(label, notation));
      const spell = spellerOf(column, notation, isCommon);
      return expandSpelled(column, [amount], ([value]) => spell(value), isCommon);
    },
  };
}

/** "11:01" for 12:05: only the widths and leading zeros are left of its digits. */
function shapeOf(label: string): string {
  return label.replace(/\d+/g, (digits) =>
    '1'.padStart(digits.length, digits[0] === '0' ? '0' : '1'),
  );
}

/** A field is padded to the fewest digits that it commonly has, if padding is common. */
function widthOf(field: number, commonShapes: readonly string[]): number {
  const spellings = commonShapes.map((shape) => (shape.match(/\d+/g) ?? [])[field]);
  if (!spellings.some((digits) => /^0\d/.test(digits))) return 1;
  return spellings.reduce((least, digits) => Math.min(least, digits.length), MOST_WIDTH);
}

/** Writes an amount with the common padding, and the commonest text between its fields. */
function spellerOf(
  column: TextColumn,
  notation: Notation,
  isCommon: IsCommon,
): (amount: number) => string {
  const { pattern, placeValues } = notation;
  const common = (spellingOf: (label: string) => string): string[] =>
    commonSpellings(
      column,
      (label) => (pattern.test(label) ? spellingOf(label) : undefined),
      isCommon,
    );
  const shapes = common(shapeOf);
  const widths = placeValues.map((_, field) => widthOf(field, shapes));
  const layouts = common((label) => label.replace(/\d+/g, '1'));
  const template = (layouts.at(0) ?? placeValues.map(() => '1').join(':')).split('1');
  return (amount) => {
    const fields = fieldsOf(Math.max(0, Math.round(amount)), notation);
    return fillTemplate(
      template,
      fields.map((value, at) => String(value).padStart(widths[at], '0')),
    );
  };
}
