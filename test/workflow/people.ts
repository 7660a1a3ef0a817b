import { proposeRecipe, readSource, runRecipe } from '../../core/index.ts';
import { keyOf, seeded } from '../support/random.ts';

export const KEY = keyOf('people');
export const SIGN_OFF = { name: 'Data office', purpose: 'Teaching' };

/** A header and rows of invented people. */
export function people(rowCount = 300, seed = 1) {
  const random = seeded(seed);
  const rows = Array.from({ length: rowCount }, (_, i) => {
    const height = 170 + 9 * random.normal();
    return [
      `person${i}@example.org`,
      20 + random.below(60),
      height.toFixed(1),
      (height - 95 + 10 * random.normal()).toFixed(1),
      Math.round(30_000 * Math.exp(0.4 * random.normal())),
      ['North', 'South', 'East', 'West'][random.below(4)],
    ];
  });
  return [['Email', 'Age', 'Height', 'Weight', 'Income', 'Region'], ...rows];
}

export const csvOf = (rows, separator = ',') =>
  rows.map((row) => `${row.join(separator)}\n`).join('');

export async function runOn(path, settings = {}) {
  const source = await readSource(path);
  const { recipe } = proposeRecipe(source.table, source.reading);
  return runRecipe(source, { ...recipe, ...settings }, { key: KEY });
}

/** One column of numbers, which paper-mode P can only reorder. */
export const oneColumn = () => csvOf(people().map((row) => [row[4]]));
export const REORDERING = { variant: 'P', mode: 'paper' };
