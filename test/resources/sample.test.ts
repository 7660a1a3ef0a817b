import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readSource } from '../../core/formats/read-source.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { sampleWorkbook } from '../../resources/sample/workbook.ts';

const path = fileURLToPath(new URL('../../resources/sample.xlsx', import.meta.url));

test('the committed sample is what `npm run sample` makes', () => {
  expect(sampleWorkbook().equals(readFileSync(path))).toBe(true);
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
