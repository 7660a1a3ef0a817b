import { textColumn } from '../../table/build.ts';
import { cellAt, wordAt } from '../../table/cells.ts';
import {
  BLANK_CODE,
  type NumberColumn,
  type NumericColumn,
  type TextColumn,
  type Words,
} from '../../table/table.ts';
import { joinRows } from '../../table/units.ts';
import { textFacts } from '../detect/facts.ts';
import { POOLED_LABEL, type Role } from '../recipe.ts';
import {
  commonSpellings,
  lengthOf,
  numbersOfLabels,
  relabelled,
  rowShare,
  rowsOfLabels,
  type Codec,
  type Expansion,
  type IsCommon,
  type Part,
} from './codec.ts';

/** Fewer different numbers than this, beside words, are codes of a category. */
const FEWEST_NUMBERS = 12;
const MOST_WORDS = 10;
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d*)(?:[.,](\d+))?$/;
const LETTERED_CODE = /^\p{L}{1,3}-?\d|^\d+\p{L}{1,2}$|^0\d/u;

/** Rare words in up to this share of the rows are slips, and become blank rather than "Other". */
const MOST_SLIPS = 0.02;

/** The common words of a column as a category of their own, blank where it has none. */
function wordsPart(name: string, words: Words, isCommon: IsCommon): Part[] {
  const holders = rowsOfLabels(words);
  const isShown = holders.map((rows) => isCommon(rows));
  const rare = joinRows(holders.filter((_, code) => !isShown[code]));
  const pooled =
    rare.length > MOST_SLIPS * words.codes.length && isCommon(rare) ? POOLED_LABEL : null;
  if (pooled === null && !isShown.includes(true)) return [];
  const texts = Array.from(words.codes, (code) => {
    if (code === BLANK_CODE) return null;
    return isShown[code] ? words.labels[code] : pooled;
  });
  return [{ column: textColumn(`${name} (words)`, texts), role: 'category', isVetted: true }];
}

/** Numbers or dates with words among them. A word wins over the value drawn beside it. */
export function expandWords(column: NumericColumn, role: Role, isCommon: IsCommon): Expansion {
  const { words, ...bare } = column;
  return {
    parts: [{ column: bare, role }, ...(words ? wordsPart(column.name, words, isCommon) : [])],
    collapse([numbers, drawn]) {
      if (drawn?.type !== 'text' || numbers.type === 'text') return numbers;
      const values = numbers.values.map((value, row) =>
        drawn.codes[row] === BLANK_CODE ? value : NaN,
      );
      return { ...numbers, values, words: { codes: drawn.codes, labels: drawn.labels } };
    },
  };
}

/** The column with a word in place of each value for which `wordFor` has one. */
export function withWords(
  column: NumericColumn,
  wordFor: (value: number, row: number) => string | undefined,
): NumericColumn {
  const texts = Array.from(
    column.values,
    (value, row) => (Number.isNaN(value) ? wordAt(column, row) : wordFor(value, row)) ?? null,
  );
  const { codes, labels } = textColumn(column.name, texts);
  return {
    ...column,
    values: column.values.map((value, row) => (codes[row] === BLANK_CODE ? value : NaN)),
    words: { codes, labels },
  };
}

/** Amounts that are spelled as text, with whatever else the column holds as words beside them. */
export function expandSpelled(
  column: TextColumn,
  amounts: readonly NumberColumn[],
  spell: (values: number[]) => string,
  isCommon: IsCommon,
): Expansion {
  const codes = column.codes.map((code, row) =>
    Number.isNaN(amounts[0].values[row]) ? code : BLANK_CODE,
  );
  return {
    parts: [
      ...amounts.map((amount): Part => ({ column: amount, role: 'number' })),
      ...wordsPart(column.name, { codes, labels: column.labels }, isCommon),
    ],
    collapse(parts) {
      const [numbers, words] = [parts.slice(0, amounts.length), parts.at(amounts.length)];
      return relabelled(column, lengthOf(parts[0]), (row) => {
        const values = numbers.map((part) => cellAt(part, row) as number | null);
        const word = words && cellAt(words, row);
        return word ? String(word) : values.includes(null) ? null : spell(values as number[]);
      });
    },
  };
}

/** Marks the released text, so that a workbook gets a number wherever a cell spells one. */
export function writtenAsNumbers({ parts, collapse }: Expansion): Expansion {
  return {
    parts,
    collapse: (released) => ({ ...(collapse(released) as TextColumn), cells: 'number' }),
  };
}

/** For a column read as text, because its words and limits are so many. */
export const words: Codec = {
  reason: 'Numbers, with words or limits among them that stay labels.',

  recognise(column) {
    const { counts } = textFacts(column);
    const others = column.labels.filter(
      (label, code) => counts[code] > 0 && !PLAIN_NUMBER.test(label),
    );
    const isFew =
      others.length <= MOST_WORDS || rowShare(column, (label) => !PLAIN_NUMBER.test(label)) < 0.1;
    return (
      textFacts(column).distinct - others.length > FEWEST_NUMBERS &&
      others.length > 0 &&
      isFew &&
      !others.some((label) => LETTERED_CODE.test(label))
    );
  },

  expand(column, isCommon) {
    // Such as ",00" for 12,50.
    const endings = commonSpellings(
      column,
      (label) =>
        PLAIN_NUMBER.test(label) ? label.replace(/^-?\d+/, '').replace(/\d/g, '0') : undefined,
      isCommon,
    );
    const mark = endings.find(Boolean)?.[0] ?? '.';
    const decimals = Math.max(0, ...endings.map(({ length }) => length - 1));
    const isPadded = endings.length === 1;
    const amount = numbersOfLabels(column, column.name, (label) =>
      PLAIN_NUMBER.test(label) ? Number(label.replace(',', '.')) : NaN,
    );
    const spell = ([value]: number[]): string =>
      (isPadded ? value.toFixed(decimals) : String(Number(value.toFixed(decimals)))).replace(
        '.',
        mark,
      );
    return writtenAsNumbers(expandSpelled(column, [amount], spell, isCommon));
  },
};
