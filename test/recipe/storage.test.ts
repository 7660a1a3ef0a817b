import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { InputError } from '../../core/base/errors.ts';
import { parseRecipe, recipeText } from '../../core/recipe/storage.ts';

// Frozen: every later release must open this file as it is.
const text = readFileSync(new URL('fixtures/recipe-v1.json', import.meta.url), 'utf8');
const stored = JSON.parse(text);
const changed = (change) => JSON.stringify({ ...stored, ...change });

test('a version 1 recipe opens whole, and saves whole', () => {
  expect(parseRecipe(text)).toEqual(stored);
  expect(JSON.parse(recipeText(parseRecipe(text)))).toEqual(stored);
});

test('a byte order mark does no harm', () => expect(parseRecipe(`\uFEFF${text}`)).toEqual(stored));

test('equal recipes give equal files', () => {
  const reversed = Object.fromEntries(Object.entries(stored).reverse());
  expect(recipeText(reversed)).toBe(recipeText(stored));
});

test.each([
  ['a newer version', changed({ version: 4, novelty: true }), /version 4.*Update/],
  ['a cut-off file', text.slice(0, 90), /not valid JSON/],
  ['other JSON', '[1, 2]', /not a recipe/],
  ['a record', changed({ format: 'spectral-anonymizer-record' }), /not a recipe/],
  ['a misspelt field', changed({ varaint: 'J' }), /varaint/],
  [
    'a wrong role',
    changed({ columns: [{ ...stored.columns[0], role: 'keep' }] }),
    /entry 1 > role/,
  ],
  ['a doubled column', changed({ columns: [stored.columns[0], stored.columns[0]] }), /twice/],
])('%s is refused with its cause', (_, bad, message) => {
  expect(() => parseRecipe(bad)).toThrow(InputError);
  expect(() => parseRecipe(bad)).toThrow(message);
});

test('a source picked by mistake is not quoted', () => {
  expect(() => parseRecipe('secret,1\n')).toThrow(/^(?!.*secret)/);
});
