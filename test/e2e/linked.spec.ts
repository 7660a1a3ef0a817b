import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from 'xlsx';
import { study } from '../linked/study.ts';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  goTo,
  openFile,
  saveWith,
  settle,
  showTab,
} from './support/steps.ts';
import { columnOf, commandLine, KEY, readRows, writeCsv, writeWorkbook } from './support/tables.ts';

const showTable = async (page, name) => {
  await page.getByRole('group', { name: 'Table to show' }).getByRole('button', { name }).click();
  await settle(page);
};

test('a workbook of three sheets becomes a release whose sheets join', async ({
  app,
  page,
  folder,
}) => {
  const source = writeWorkbook(folder, 'study.xlsx', study());
  await openFile(app, source);
  await expect(
    page.getByText('Sheets “Visits” and “Drugs” are about the same people'),
  ).toBeVisible();
  await button(page, 'Link them').click();
  const linked = page.getByRole('list', { name: 'Linked tables' }).getByRole('listitem');
  await expect(linked).toHaveText([
    /Visits.*linked by “patient_id”/s,
    /Drugs.*linked by “patient_id”/s,
  ]);

  await goTo(page, 'Columns');
  await showTable(page, 'Visits');
  await showTab(page, 'Rules between columns');
  await expect(page.getByLabel('“enrolled” is never after “seen”')).toBeChecked();
  await showTab(page, 'Roles');
  await showTable(page, 'Drugs');
  await page.getByLabel('Role of started').selectOption('drop');
  const recipe = join(folder, 'recipe.json');
  await saveWith(app, recipe, 'Save recipe…');

  await openFile(app, source);
  await app.willOpen(recipe);
  await app.menu('load-recipe');
  await expect(page.getByText('Loaded the recipe')).toBeVisible();
  await anonymize(app, { key: KEY });
  await showTab(page, 'Released rows');
  await showTable(page, 'Visits');
  await expect(page.getByRole('columnheader', { name: 'glucose' })).toBeVisible();
  const release = join(folder, 'release.xlsx');
  await exportRelease(app, release);

  const book = read(readFileSync(release));
  expect(book.SheetNames).toEqual(['Patients', 'Visits', 'Drugs']);
  const [people, visits, drugs] = Object.values(book.Sheets).map((sheet) =>
    utils.sheet_to_json(sheet),
  );
  const byId = new Map(people.map((person) => [person.patient_id, person]));
  expect(byId.size).toBe(600);
  expect(Object.keys(drugs[0])).toEqual(['patient_id', 'drug']);
  expect(drugs.filter(({ patient_id }) => !byId.has(patient_id))).toEqual([]);
  expect(visits.filter(({ patient_id, seen }) => !(seen >= byId.get(patient_id).enrolled))).toEqual(
    [],
  );

  const record = join(folder, 'record.json');
  await goTo(page, 'History');
  await saveWith(app, record, 'Save record…', 'Save the record…');
  const verified = commandLine('verify', record, '--release', release, '--original', source);
  expect(verified.status, verified.stdout).toBe(0);
});

test('a linked file with rows of nobody is released beside the people', async ({
  app,
  page,
  folder,
}) => {
  const { Patients, Visits } = study();
  await openFile(app, writeCsv(folder, 'patients.csv', Patients));
  await app.willOpen(writeCsv(folder, 'visits.csv', [...Visits, ['P1', '2021-01-01', 5]]));
  await button(page, 'Link a file…').click();
  await expect(page.getByRole('alert')).toContainText(
    '1 row has a “patient_id” that is blank or not among the people',
  );
  await button(page, 'Leave these rows out').click();
  await expect(page.getByText('Left out, as nobody’s: 1 row')).toBeVisible();

  await anonymize(app, { key: KEY });
  await exportRelease(app, join(folder, 'release.csv'));
  await expect(page.getByRole('term').getByText('release.visits.csv')).toBeVisible();
  const [people, visits] = ['release.csv', 'release.visits.csv'].map((name) =>
    columnOf(readRows(join(folder, name)), 'patient_id'),
  );
  expect(visits.length).toBeGreaterThan(1000);
  expect(visits.filter((id) => !people.includes(id))).toEqual([]);
});
