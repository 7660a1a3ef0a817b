import { expect, test } from 'vitest';
import * as api from '../../core/index.ts';
import { reviewAgain } from '../../core/workflow/run.ts';
import { scratchFiles } from '../support/scratch.ts';
import { csvOf, people, runOn } from './people.ts';

const file = scratchFiles();
const path = file('people.csv', csvOf(people()));

test('progress only rises, from anonymizing to the end of the review', async () => {
  const source = await api.readSource(path);
  const fractions = [];
  api.runRecipe(source, api.proposeRecipe(source.table).recipe, { key: 'ab'.repeat(32) }, (f) =>
    fractions.push(f),
  );
  expect(fractions.filter((f, i) => f < fractions[i - 1] - 1e-9 || f > 1 + 1e-9)).toEqual([]);
  expect(fractions.at(-1)).toBeGreaterThan(0.9);
});

test('another review keeps the release, and the recorded choices repeat a review', async () => {
  const run = await runOn(path);
  const other = reviewAgain(run, { secret: 'Region', known: ['Age'] });
  expect(other.release).toBe(run.release);
  expect(other.review.options).toMatchObject({ secret: 'Region', known: ['Age'] });
  expect(reviewAgain(other, run.review.options).review).toEqual(run.review);
});

test('nothing runs while a reading question is open', async () => {
  const unclear = file('unclear.csv', 'Seen,Age\n01/02/2020,31\n03/11/2021,45\n07/05/2019,52\n');
  await expect(runOn(unclear)).rejects.toThrow(/Answer this before anonymizing/);
});

test('the package exports what version 1.0.0 promised', () => {
  expect(Object.keys(api)).toEqual(
    expect.arrayContaining([
      ...['readSource', 'rowsOf', 'proposeRecipe', 'fitRecipe', 'parseRecipe', 'recipeText'],
      ...['runRecipe', 'reviewTables', 'exportRun', 'parseRecord', 'reportHtml', 'verifyRecord'],
      'InputError',
    ]),
  );
});
