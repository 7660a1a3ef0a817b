import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSource } from '../../core/formats/read-source.ts';
import { proposeRecipe } from '../../core/recipe/propose.ts';
import { numberColumn, tableOf } from '../../core/table/build.ts';
import { runRecipe } from '../../core/workflow/run.ts';
import { visits } from '../anonymize/unit-tables.ts';
import { findingOf } from '../review/tables.ts';
import { keyOf } from '../support/random.ts';
import { scratchFiles } from '../support/scratch.ts';
import { writeSurvey } from '../support/survey.ts';
import { command } from './command.ts';

const file = scratchFiles();

test('a Stata float stays a float, rounded as it was', async () => {
  await writeSurvey(file('survey.dta'));
  await command('anonymize', file('survey.dta'), '-o', file('release.dta'));
  const hours = (await readSource(file('release.dta'))).table.columns[2];
  expect(hours.declared.stata.type).toBe('float');
  expect(
    [...hours.values].filter((value) => Math.fround(Math.round(10 * value) / 10) !== value),
  ).toEqual([]);
});

test('a release in codes is verified and reviewed against its labelled source', async () => {
  const [source, release, record] = ['survey.sav', 'codes.csv', 'record.json'].map((name) =>
    file(name),
  );
  await writeSurvey(source);
  await command('anonymize', source, '-o', release, '--labelled', 'codes', '--record', record);
  expect(readFileSync(release, 'utf8')).not.toMatch(/Married|Refused/);
  expect((await command('verify', record, '--release', release, '--original', source)).code).toBe(
    0,
  );
  const review = (await command('review', source, release, '--json')).json();
  expect(findingOf(review, 'structure').summary).toMatch(/3 columns/);
});

test('fresh ids of a labelled source are numbers, above all of its own', () => {
  const table = visits(60);
  const ids = { ...numberColumn('patient id', table.columns[0].codes), declared: {} };
  const source = tableOf([ids, ...table.columns.slice(1)]);
  const released = runRecipe(
    { table: source, guesses: [], reading: {} },
    proposeRecipe(source).recipe,
    { key: keyOf(1) },
  ).release.table;
  expect([...new Set(released.columns[0].values)]).toEqual(
    Array.from({ length: 60 }, (_, at) => 1001 + at),
  );
});

test('a layout flag is refused for a file that has no layout', async () => {
  await writeSurvey(file('survey.sav'));
  expect((await command('inspect', file('survey.sav'), '--header-row', '2')).err).toMatch(
    /does not apply to an SPSS file/,
  );
});
