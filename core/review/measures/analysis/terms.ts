import { textFacts } from '../../../recipe/detect/facts.ts';
import { MIN_SHARED } from '../../../recipe/recipe.ts';
import { ranked } from '../../../stats/lists.ts';
import type { Column } from '../../../table/table.ts';
import { isNumeric, selectColumns, type Pair } from '../columns.ts';
import { marksOf } from './events.ts';

const MOST_LABELS = 5;

/** A number, or whether a row has a label, in the source and in the release. */
export interface Term {
  readonly name: string;
  readonly values: readonly Float64Array[];
}

/** The column in the source, and in the release. */
export function columnsOf({ original, release }: Pair, name: string): Column[] {
  return [original, release].map((table) => selectColumns(table, [name]).columns[0]);
}

export function indicatorTerm(columns: readonly Column[], value: string): Term {
  return {
    name: `${columns[0].name}: ${value}`,
    values: columns.map((column) => marksOf(column, value)),
  };
}

/** A number itself, or a category's common labels but for the commonest. */
export function termsOf(pair: Pair, name: string): Term[] {
  const columns = columnsOf(pair, name);
  if (columns.every(isNumeric)) return [{ name, values: columns.map(({ values }) => values) }];
  const texts = columns.flatMap((column) => (isNumeric(column) ? [] : [column]));
  const [real, released] = texts.map((column) => textFacts(column).counts);
  const common = [...real.keys()].filter((code) => real[code] >= MIN_SHARED && released[code] > 0);
  return ranked(common, (code) => real[code])
    .slice(1, MOST_LABELS + 1)
    .map((code) => indicatorTerm(texts, texts[0].labels[code]));
}
