import { numberColumn, tableOf, textColumn } from '../../core/table/build.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { seeded } from '../support/random.ts';

export const ROWS = 600;

/** A column of numbers or text, whichever `cell(random, row)` gives. */
export function columnOf(name, cell, rowCount = ROWS) {
  const random = seeded(name);
  const cells = Array.from({ length: rowCount }, (_, row) => cell(random, row));
  const isText = cells.some((value) => typeof value === 'string');
  return (isText ? textColumn : numberColumn)(name, cells);
}

export const proposalFor = (...columns) => proposeRecipe(tableOf(columns));

export const roleOf = (name, cell, rowCount?) =>
  proposalFor(columnOf(name, cell, rowCount)).recipe.columns[0].role;

export const between = (low, high) => (random) => low + random.below(high - low + 1);

export const oneOf =
  (...choices) =>
  (random) =>
    choices[random.below(choices.length)];

export const digits = (random, length) => Array.from({ length }, () => random.below(10)).join('');

export const amounts = (median) => (random) => Math.round(median * Math.exp(0.8 * random.normal()));

/** The `index`th of many made-up words. */
export function word(index) {
  const syllables = ['ba', 'ke', 'lo', 'mu', 'ni', 'ro', 'su', 'ti', 'vo', 'ze'];
  const text = [...String(index + 1000)].map((digit) => syllables[digit]).join('');
  return text[0].toUpperCase() + text.slice(1);
}

export const words = (levels) => (random) => word(random.below(levels));

export const sentence = (random) => Array.from({ length: 12 }, () => words(900)(random)).join(' ');
