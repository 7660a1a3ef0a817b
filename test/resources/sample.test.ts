import { sampleWorkbooks } from '../../resources/sample/workbook.ts';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readSource } from '../../core/formats/read-source.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';

const path = fileURLToPath(new URL('../../resources/sample.xlsx', import.meta.url));

test.each(Object.entries(sampleWorkbooks()))('%s is what `npm run sample` makes', (name, bytes) => {
  expect(bytes.equals(readFileSync(path.replace('sample.xlsx', name)))).toBe(true);
});

test('it opens without a question, and only its two identifiers are dropped', async () => {
  const { table, sheet, guesses } = await readSource(path);
  expect([sheet, table.rowCount]).toEqual(['Invented patients', 1500]);
  expect(guesses.filter(({ question }) => question)).toEqual([]);
  const { recipe, notices } = proposeRecipe(table);
  const dropped = recipe.columns.filter(({ role }) => role === 'drop');
  expect(dropped.map(({ name }) => name)).toEqual(['Patient ID', 'E-mail']);
  expect(notices).toEqual([]);
});
