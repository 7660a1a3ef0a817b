import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, type App } from './support/launch.ts';
import {
  anonymize,
  button,
  chooseMethod,
  exportRelease,
  goTo,
  heading,
  openFile,
  place,
  showTab,
  verdict,
} from './support/steps.ts';
import { commandLine, KEY, measurements, people, readRows, writeCsv } from './support/tables.ts';

const busy = (app: App) => app.page.getByRole('dialog', { name: 'Anonymizing and reviewing' });

/** Leaves a run under way, on a table long enough for it to last some seconds. */
async function startLongRun(app: App, folder: string) {
  await openFile(app, writeCsv(folder, 'long.csv', measurements(300_000, 12)));
  await goTo(app.page, 'Columns');
  await app.page.getByLabel('Role of m3').selectOption('Drop');
  await chooseMethod(app, { variant: 'P' });
  await button(app.page, 'Anonymize').click();
  await expect(busy(app).getByRole('progressbar')).not.toHaveAttribute('value', '0');
}

async function carryOn(app: App) {
  await expect(busy(app)).toBeHidden();
  await expect(place(app.page, 'Review')).toContainText('Not run yet');
  await expect(place(app.page, 'Columns')).toContainText('11 of 12 included');
  await anonymize(app);
  await expect(app.page.getByText('Run 1 · Shuffle (P), realistic · 300,000 rows')).toBeVisible();
}

test('a long run can be cancelled, and then run to its end', async ({ app, page, folder }) => {
  await startLongRun(app, folder);
  await button(page, 'Cancel').click();
  await expect(page.getByText('Cancelled.')).toBeVisible();
  await carryOn(app);
});

test('the steward carries on after the engine is killed mid-run', async ({ app, page, folder }) => {
  await startLongRun(app, folder);
  await app.killEngine();
  await expect(page.getByRole('alert')).toContainText('The engine stopped');
  await carryOn(app);
});

test('a reviewed release outlives the engine', async ({ app, page, folder }) => {
  const [inApp, expected, keyFile] = ['a.csv', 'b.csv', 'key'].map((name) => join(folder, name));
  const path = writeCsv(folder, 'people.csv', people(400));
  await openFile(app, path);
  await anonymize(app, { key: KEY });
  await app.killEngine();
  await expect(page.getByRole('alert')).toContainText('The engine stopped');
  await expect(verdict(page)).toBeVisible();
  await exportRelease(app, inApp);

  writeFileSync(keyFile, KEY);
  commandLine('anonymize', path, '-o', expected, '--key-file', keyFile);
  expect(readRows(inApp)).toEqual(readRows(expected));
});

test('a release is never made again from a source that has changed', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'people.csv', people(400)));
  await anonymize(app);
  writeCsv(folder, 'people.csv', people(400, 'others'));
  await app.killEngine();
  await expect(page.getByRole('alert')).toContainText('The engine stopped');
  await showTab(page, 'Released rows');
  await expect(page.getByRole('alert')).toContainText('has changed since it was opened');

  await goTo(page, 'Open');
  await button(page, 'Read again').click();
  await expect(place(page, 'Review')).toContainText('Out of date');
});

test('a file that cannot be read, or a change of mind, loses nothing', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'people.csv', people(400)));
  await anonymize(app, { key: KEY });
  const empty = writeCsv(folder, 'empty.csv', []);

  for (const answer of ['Cancel', 'Open it anyway']) {
    await app.willOpen(empty);
    await app.menu('open');
    await expect(page.getByRole('dialog')).toContainText('has not been exported');
    await button(page, answer).click();
  }
  await expect(page.getByRole('alert')).toContainText('is empty');
  await expect(heading(page)).toHaveText('Review');
  await exportRelease(app, join(folder, 'release.csv'));
  expect(readRows(join(folder, 'release.csv'))).toHaveLength(401);
});
