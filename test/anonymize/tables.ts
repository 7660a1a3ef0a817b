import { anonymize } from '../../core/anonymize/anonymize.ts';
import { defaultRecipe } from '../../core/recipe/recipe.ts';
import { settledRecipe } from '../../core/recipe/settle.ts';
import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { cellAt } from '../../core/table/cells.ts';
import { DAY_MS } from '../../core/table/table.ts';
import { keyOf, seeded } from '../support/random.ts';

export const daysColumn = (name, days) => ({
  type: 'date',
  name,
  values: Float64Array.from(days, (day) => (day === null ? NaN : day * DAY_MS)),
  format: { kind: 'date' },
});

/** A table of invented rows. `rowOf` returns an object; keys ending in "On" are days since 1970. */
export function invent(rowCount, rowOf, seed = 'rows') {
  const random = seeded(seed);
  const rows = Array.from({ length: rowCount }, (_, index) => rowOf(random, index));
  return tableOf(
    Object.keys(rows[0]).map((name) => {
      const cells = rows.map((row) => row[name]);
      if (name.endsWith('On')) return daysColumn(name, cells);
      return (cells.some((cell) => typeof cell === 'string') ? textColumn : numberColumn)(
        name,
        cells,
      );
    }),
  );
}

export function person(random) {
  const age = random.below(85);
  const adult = age >= 18;
  const wage =
    adult && random.uniform() < 0.7 ? Math.round(Math.exp(9 + age / 40 + random.normal() / 2)) : 0;
  const interest = Math.round(Math.exp(4 + random.normal()));
  const admittedOn = 18_000 + random.below(1800);
  const town = random.below(12);
  return {
    age,
    sex: random.uniform() < 0.5 ? 'F' : 'M',
    marital: adult ? (random.uniform() < age / 100 ? 'married' : 'single') : null,
    weight:
      random.uniform() < 0.1
        ? null
        : Math.round(100 + 35 * Math.min(age, 18) + 30 * random.normal()) / 10,
    wage,
    interest,
    income: wage + interest,
    admittedOn,
    leftOn: admittedOn + Math.floor(-4 * Math.log(random.uniform())),
    town: `town ${town}`,
    region: `region ${town % 3}`,
  };
}

/** Every column keeps the role of its type, but for those named in `columns`. */
export function recipeFor(table, { columns = {}, ...settings } = {}) {
  const roles = table.columns.map(({ name, type }) => ({
    name,
    type,
    role: type === 'text' ? 'category' : type,
    ...columns[name],
  }));
  return { ...defaultRecipe(roles), ...settings };
}

export const release = (table, settings = {}, seed = 1) =>
  anonymize(table, settledRecipe(table, recipeFor(table, settings)), keyOf(seed));

export function cellsOf(table, name) {
  const column = table.columns.find((candidate) => candidate.name === name);
  return Array.from({ length: table.rowCount }, (_, row) => cellAt(column, row));
}

export const filledCells = (table, name) => cellsOf(table, name).filter((cell) => cell !== null);

export function objectsOf(table) {
  return Array.from({ length: table.rowCount }, (_, row) =>
    Object.fromEntries(table.columns.map((column) => [column.name, cellAt(column, row)])),
  );
}

export function tally(cells) {
  const counts = new Map();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  return counts;
}
