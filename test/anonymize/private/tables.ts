import { anonymize } from '../../../core/anonymize/anonymize.ts';
import { defaultRecipe } from '../../../core/recipe/recipe.ts';
import { dateColumn, numberColumn, tableOf, textColumn } from '../../../core/table/build.ts';
import { rowsOf } from '../../../core/table/cells.ts';
import { keyOf, seeded } from '../../support/random.ts';

const ROLE_OF = { number: 'number', date: 'date', text: 'category' };

export function tableFrom(rows) {
  return tableOf(
    Object.keys(rows[0]).map((name) => {
      const cells = rows.map((row) => row[name]);
      const first = cells.find((cell) => cell !== null);
      if (typeof first === 'number') return numberColumn(name, cells);
      return /^\d{4}-\d\d-\d\d/.test(first) ? dateColumn(name, cells) : textColumn(name, cells);
    }),
  );
}

export function invent(count, rowOf, seed = 1) {
  const random = seeded(seed);
  return Array.from({ length: count }, (_, at) => rowOf(random, at)).flat();
}

/** `columns` holds settings by name. */
export function recipeFor(table, { columns = {}, ...settings } = {}) {
  const own = table.columns.map(({ name, type }) => ({
    name,
    type,
    role: ROLE_OF[type],
    ...columns[name],
  }));
  return { ...defaultRecipe(own), mode: 'private', units: { by: [] }, ...settings };
}

export function release(table, settings?, seed = 1) {
  return anonymize(table, recipeFor(table, settings), keyOf(seed));
}

export function cellsOf(table, name) {
  const columns = table.columns.filter((column) => column.name === name);
  return rowsOf({ ...table, columns }).flat();
}

export const shareOf = (cells, passes) => cells.filter(passes).length / cells.length;
