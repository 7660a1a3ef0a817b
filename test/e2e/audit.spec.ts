import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type App } from './support/launch.ts';
import {
  anonymize,
  button,
  chooseToVerify,
  exportRelease,
  goTo,
  openFile,
  saveReportPdf,
  saveWith,
} from './support/steps.ts';
import { commandLine, KEY, people, writeCsv } from './support/tables.ts';

async function exportPeople(app: App, folder: string, name = 'release.csv') {
  const [source, release] = [writeCsv(folder, 'people.csv', people(300)), join(folder, name)];
  await openFile(app, source);
  await anonymize(app, { key: KEY });
  await exportRelease(app, release);
  return { source, release };
}

test('a record made by the app verifies on the command line and in the app', async ({
  app,
  page,
  folder,
}) => {
  const { source, release } = await exportPeople(app, folder, 'release.xlsx');
  await saveReportPdf(app, join(folder, 'report.pdf'));
  expect(readFileSync(join(folder, 'report.pdf'), 'latin1')).toMatch(/^%PDF-[^]*\/Type \/Page\b/);

  const record = join(folder, 'record.json');
  await goTo(page, 'History');
  await saveWith(app, record, 'Save record…', 'Save the record…');
  const verified = commandLine('verify', record, '--release', release, '--original', source);
  expect(verified.status, verified.stdout).toBe(0);

  await goTo(page, 'Verify');
  await chooseToVerify(app, 'record', record);
  await chooseToVerify(app, 'release', release);
  await chooseToVerify(app, 'source', source);
  await button(page, 'Verify the release').click();
  await expect(page.getByRole('alert')).toHaveText('The release matches its record');
  await expect(page.getByText('Matches', { exact: true })).toHaveCount(5);
});

test('Verify catches a changed release', async ({ app, page, folder }) => {
  const { release } = await exportPeople(app, folder);
  appendFileSync(release, '170,70,30000,4000,34000,North\r\n');
  await goTo(page, 'History');
  await button(page, 'Verify a file').click();
  await chooseToVerify(app, 'release', release);
  await button(page, 'Verify the release').click();
  await expect(page.getByRole('alert')).toHaveText('The files do not match the record');
});

test('after a restart, the app warns of an earlier release and shows a damaged history', async ({
  launch,
  folder,
}) => {
  const before = await launch();
  const { source } = await exportPeople(before, folder);
  await before.close();

  const app = await launch();
  const { page } = app;
  await openFile(app, source);
  await anonymize(app, { key: KEY.replace('0', 'f') });
  await goTo(page, 'Export');
  await expect(page.getByRole('alert')).toContainText('1 earlier release is about');
  await expect(page.getByLabel('Your name')).toHaveValue('Test steward');
  await exportRelease(app, join(folder, 'second.csv'));
  await goTo(page, 'History');
  await expect(page.getByText('unbroken chain')).toBeVisible();

  const history = join(app.dataFolder, 'history');
  const [first, second] = readdirSync(history)
    .sort()
    .map((name) => join(history, name));
  rmSync(first);
  writeFileSync(second, readFileSync(second, 'utf8').replace('Teaching', 'Research'));
  await goTo(page, 'Help');
  await goTo(page, 'History');
  await expect(page.getByRole('alert').getByRole('listitem')).toHaveText([
    /^Entry 1 is missing/,
    /^Entry 2 /,
  ]);
  await expect(page.getByText('Edited', { exact: true })).toBeVisible();
  await expect(button(page, 'Save record…')).toHaveCount(0);
});
