import { remembered } from '../../base/remembered.ts';
import { ranked } from '../../stats/lists.ts';
import { sumOf } from '../../stats/moments.ts';
import { countBelow, quantile, sortedKnown } from '../../stats/sorted.ts';
import { keepRows, keepValues, rowsWhere, spreadRows } from '../../table/rows.ts';
import type { Column, NumberColumn, TextColumn } from '../../table/table.ts';
import { takeCodes, takeValues } from '../../table/take.ts';
import { phraseOfColumn } from '../detect/words.ts';
import type { ColumnRecipe, Recipe } from '../recipe.ts';
import { rowsOfLabels, type Expansion, type IsCommon, type Part } from './codec.ts';

const RESULT = /\b(results?|values?|valuenum|readings?|measurements?|aval|\w*stresn|wert|tulos)\b/;
const MOST_TESTS = 40;
const FEWEST_RESULTS = 20;
/** So many of a label's results tell their size and spread. */
const MOST_RESULTS = 5000;
const MOST_RANKED = 100_000;
/** The largest test's median is at least so many times the smallest's. */
const LEAST_RATIO = 5;
/** The results vary within their tests by no more than this share of how they vary in all. */
const MOST_WITHIN = 0.5;

const isInRule = (name: string, { columns, rulesAdded = [] }: Recipe): boolean =>
  rulesAdded.some((rule) => rule.columns.includes(name)) ||
  columns.some(
    (own) => own.formula !== undefined && (own.name === name || own.formula.includes(name)),
  );

const spreadOf = (sorted: Float64Array): number => quantile(sorted, 0.75) - quantile(sorted, 0.25);

const rowsByLabel = remembered(rowsOfLabels);

const spreadOver = (rows: Int32Array): Int32Array =>
  rows.length > MOST_RESULTS ? takeCodes(rows, spreadRows(rows.length, MOST_RESULTS)) : rows;

/** How much of the results' spread is left within the labels, in ranks; Infinity unless their sizes differ. */
function spreadWithin({ values }: NumberColumn, labels: TextColumn): number {
  const groups = rowsByLabel(labels)
    .map((rows) => sortedKnown(takeValues(values, spreadOver(rows))))
    .filter(({ length }) => length >= FEWEST_RESULTS);
  const medians = groups.map((sorted) => Math.abs(quantile(sorted, 0.5)));
  if (groups.length < 2 || Math.max(...medians) < LEAST_RATIO * Math.min(...medians))
    return Infinity;
  const all = sortedKnown(takeValues(values, spreadRows(values.length, MOST_RANKED)));
  const rankIn = (value: number): number => countBelow(all, value) / all.length;
  const spreads = groups.map((sorted) => sorted.length * spreadOf(sorted.map(rankIn)));
  return (2 * sumOf(spreads)) / sumOf(groups.map(({ length }) => length));
}

/** For a column of results for many tests, the column that says which test each is. */
export function testColumnOf(
  results: Column,
  columns: readonly Column[],
  recipe: Recipe,
): TextColumn | undefined {
  const isPlain = ({ name }: Column, role: ColumnRecipe['role']): boolean =>
    recipe.columns.some(
      (own) =>
        own.name === name && own.role === role && !own.coarsen && (own.codec ?? 'none') === 'none',
    );
  const isResults = results.type === 'number' && RESULT.test(phraseOfColumn(results));
  if (!isResults || !isPlain(results, 'number') || isInRule(results.name, recipe)) return undefined;
  const candidates = columns
    .filter((column): column is TextColumn => column.type === 'text' && isPlain(column, 'category'))
    .map((column) => ({ column, within: spreadWithin(results, column) }))
    .filter(({ within }) => within <= MOST_WITHIN);
  return ranked(candidates, ({ within }) => -within).at(0)?.column;
}

/**
 * Gives each common test a part of its own, which is filled in that test's rows alone. So each
 * keeps its range and decimals, and is top-coded by itself. The first part has the other tests.
 */
export function splitByTest(
  { parts, collapse }: Expansion,
  tests: TextColumn,
  isCommon: IsCommon,
): Expansion {
  const [first, ...others] = parts;
  const results = first.column as NumberColumn;
  const holders = rowsOfLabels(tests).map((rows) =>
    keepRows(rows, (row) => !Number.isNaN(results.values[row])),
  );
  const common = [...holders.keys()].filter(
    (code) => holders[code].length >= FEWEST_RESULTS && isCommon(holders[code]),
  );
  const keptApart = ranked(common, (code) => holders[code].length)
    .slice(0, MOST_TESTS)
    .map((code) => tests.labels[code])
    .sort();
  const partOfRows = ({ codes, labels }: TextColumn): Int32Array => {
    const partOfLabel = labels.map((label) => keptApart.indexOf(label) + 1);
    return codes.map((code) => partOfLabel[code] ?? 0);
  };
  const partOfRow = partOfRows(tests);
  const names = [results.name, ...keptApart.map((label) => `${results.name} (${label})`)];
  const split = names.map((name, part): Part => {
    const values = results.values.map((value, row) => (partOfRow[row] === part ? value : NaN));
    return { ...first, column: { ...results, name, values }, holdsValues: true };
  });
  const hasBlanks = isCommon(rowsWhere(results.values, Number.isNaN));
  return {
    parts: [...split, ...others],
    collapse(released, table) {
      const drawn = released.slice(0, split.length) as NumberColumn[];
      // Without a table, the parts are the source's own.
      const drawnTests = table?.columns.find(({ name }) => name === tests.name) ?? tests;
      const values = joined(drawn, partOfRows(drawnTests as TextColumn), hasBlanks);
      return collapse([{ ...drawn[0], values }, ...released.slice(split.length)]);
    },
  };
}

/** Each row's value from its test's part. Where results are never blank, a blank takes the test's last value. */
function joined(
  parts: readonly NumberColumn[],
  partOfRow: Int32Array,
  hasBlanks: boolean,
): Float64Array {
  const last = parts.map(({ values }) => keepValues(values, Number.isFinite).at(-1) ?? NaN);
  return Float64Array.from(partOfRow, (part, row) => {
    const value = parts[part].values[row];
    if (Number.isNaN(value)) return hasBlanks ? NaN : last[part];
    last[part] = value;
    return value;
  });
}
