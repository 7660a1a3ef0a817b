import { anonymize } from '../../core/anonymize/anonymize.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { settledRecipe } from '../../core/recipe/settle.ts';
import { applyChange } from '../../core/review/apply-change.ts';
import { reviewRelease } from '../../core/review/review.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { cellAt } from '../../core/table/cells.ts';
import { takeRows } from '../../core/table/take.ts';
import { keyOf, normalColumns, seeded } from '../support/random.ts';
import { spread } from '../support/statistics.ts';

/** Invented people: related numbers, a spike at zero, labels and blanks. */
export function people(rowCount, seed) {
  const random = seeded(`people ${seed}`);
  const each = (cell) => Array.from({ length: rowCount }, (_, row) => cell(row));
  const age = each(() => 18 + random.below(70));
  const sex = each(() => (random.uniform() < 0.5 ? 'female' : 'male'));
  const height = each(
    (row) => Math.round(1640 + 130 * (sex[row] === 'male') + 70 * random.normal()) / 10,
  );
  return tableOf([
    numberColumn('age', age),
    textColumn('sex', sex),
    numberColumn('height', height),
    numberColumn(
      'weight',
      each((row) => Math.round(9 * height[row] - 800 + 110 * random.normal()) / 10),
    ),
    numberColumn(
      'income',
      each((row) =>
        random.uniform() < 0.2
          ? 0
          : Math.round(Math.exp(9.5 + age[row] / 100 + 0.6 * random.normal())),
      ),
    ),
    numberColumn(
      'pressure',
      each((row) =>
        random.uniform() < 0.1 ? null : Math.round(100 + age[row] / 2 + 12 * random.normal()),
      ),
    ),
    textColumn(
      'area',
      each(() => ['north', 'south', 'east', 'west'][random.below(4)]),
    ),
  ]);
}

/** Independent normal columns at full precision. */
export function normals(rowCount, spreads, seed) {
  const columns = normalColumns(rowCount, spreads, seeded(`normals ${seed}`));
  return tableOf(columns.map((values, j) => numberColumn(`x${j}`, values)));
}

/** Answers to a survey, each leaning on the one before, with the given numbers of choices. */
export function answers(rowCount, choices, seed, asNumbers = false) {
  const random = seeded(`answers ${seed}`);
  let previous = new Array(rowCount).fill(0);
  return tableOf(
    choices.map((levels, j) => {
      previous = previous.map((last) =>
        random.uniform() < 0.3 ? last % levels : Math.floor(levels * random.uniform() ** 1.5),
      );
      return asNumbers
        ? numberColumn(`q${j}`, previous)
        : textColumn(
            `q${j}`,
            previous.map((level) => `choice ${level}`),
          );
    }),
  );
}

export const shuffled = (table) => takeRows(table, seeded('shuffle').permutation(table.rowCount));

export const mapColumns = (table, change) => tableOf(table.columns.map(change));

export const rounded = (table) =>
  mapColumns(table, (column) => ({ ...column, values: column.values.map(Math.round) }));

export const withColumn = (table, column) => tableOf([...table.columns, column]);

/** A shuffled copy with noise of `share` of each numeric column's spread. */
export function noisy(table, share) {
  const random = seeded('noise');
  return mapColumns(shuffled(table), (column) => {
    if (column.type === 'text') return column;
    const size = share * spread(column.values.filter((value) => !Number.isNaN(value)));
    return { ...column, values: column.values.map((value) => value + size * random.normal()) };
  });
}

/** `fresh` with its first rows replaced by those of `real`. */
export function withRealRows(fresh, real, share) {
  const copied = Math.round(share * fresh.rowCount);
  return mapColumns(fresh, (column, j) => {
    const cells = Array.from({ length: fresh.rowCount }, (_, row) =>
      cellAt(row < copied ? real.columns[j] : column, row),
    );
    return (column.type === 'text' ? textColumn : numberColumn)(column.name, cells);
  });
}

/** The table with one cell of a numeric column changed. */
export const withCell = (table, name, row, value) =>
  mapColumns(table, (column) =>
    column.name === name
      ? { ...column, values: column.values.map((old, at) => (at === row ? value : old)) }
      : column,
  );

/** Anonymizes with the proposed recipe, changed as given, and reviews. */
export function run(source, change = {}, { seed = 0, options = {}, progress = undefined } = {}) {
  const recipe = applyChange(proposeRecipe(source).recipe, change);
  const key = keyOf(seed);
  const release = anonymize(source, settledRecipe(source, recipe), key);
  return {
    recipe,
    release,
    review: reviewRelease({ source, recipe, release, key, options }, progress),
  };
}

export const findingOf = (review, id) => review.checks.find((check) => check.id === id);

export const statusOf = (review, id) => findingOf(review, id).status;

export const figureOf = (review, id, label) =>
  findingOf(review, id).figures.find((figure) => figure.label.includes(label));
