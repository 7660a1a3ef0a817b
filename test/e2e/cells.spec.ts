import { join } from 'node:path';
import { readSource } from '../../core/formats/read-source.ts';
import { writeSurvey } from '../support/survey.ts';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  goTo,
  openFile,
  showTab,
  unfold,
} from './support/steps.ts';
import { columnOf, KEY, people, readRows, writeCsv } from './support/tables.ts';

test('coarsening shows at once, and an added rule holds in the release', async ({
  app,
  page,
  folder,
}) => {
  const rows = people(900).map((row, at) => [
    ...row,
    at === 0 ? 'Lap' : `${25 + (at % 9)}:${10 + (at % 47)}`,
  ]);
  rows[7][4] = 1;
  await openFile(app, writeCsv(folder, 'people.csv', rows));
  await goTo(page, 'Columns');
  await expect(page.getByRole('row', { name: /Lap/ })).toContainText('durations');

  await button(page, 'Cells of Height').click();
  await page.getByLabel('Coarsen').selectOption('bands');
  await page.getByLabel('Width of a band').fill('20');
  await expect(page.getByRole('table', { name: 'Examples' })).toContainText('160 to <180');
  await button(page, 'Apply').click();

  await button(page, 'Cells of Region').click();
  await page.getByLabel('Coarsen').selectOption('merged');
  await page.getByLabel('North becomes').fill('Up');
  await button(page, 'Apply').click();

  await showTab(page, 'Rules between columns');
  await unfold(page, '1 row of your table breaks it');
  await expect(page.getByText('Row numbers: 8.').first()).toBeVisible();
  await button(page, 'Add a rule…').click();
  await page.getByLabel('This', { exact: true }).selectOption('Region');
  await button(page, 'Add the rule').click();
  await expect(page.getByRole('alert')).toContainText('needs two numbers or two dates');
  await page.getByLabel('This', { exact: true }).selectOption('Weight');
  await page.getByLabel('is never above or after').selectOption('Bonus');
  await button(page, 'Add the rule').click();
  await expect(page.getByRole('checkbox', { name: /Weight.*never above.*Bonus/ })).toBeChecked();

  await anonymize(app, { key: KEY });
  await goTo(page, 'Columns');
  await button(page, 'Lap, before and after').click();
  await expect(page.getByRole('table', { name: 'The first cells' })).toContainText('26:11');
  await button(page, 'Close').click();

  await exportRelease(app, join(folder, 'release.csv'));
  const release = readRows(join(folder, 'release.csv'));
  expect(new Set(columnOf(release, 'Region'))).toEqual(new Set(['Up', 'South']));
  expect(columnOf(release, 'Height').filter((cell) => !/^\d+0 to <\d+0$/.test(`${cell}`))).toEqual(
    [],
  );
});

test('a column of the grid fits its labels, and can be dragged wider', async ({
  app,
  page,
  folder,
}) => {
  const label = 'Employed full time, on a fixed-term contract';
  await openFile(
    app,
    writeCsv(folder, 'work.csv', [
      ['Age', 'Work'],
      [31, label],
      [45, 'Retired'],
      [52, label],
    ]),
  );
  const cell = page.getByRole('cell', { name: label }).first();
  expect(await cell.evaluate((span) => span.scrollWidth <= span.clientWidth)).toBe(true);
  const before = (await cell.boundingBox())!.x;
  await page.locator('.grip').first().hover();
  await page.mouse.down();
  await page.mouse.move(before + 96, 0);
  await page.mouse.up();
  expect(Math.abs((await cell.boundingBox())!.x - before - 100)).toBeLessThan(2);
});

test('a .sav goes to a .sav with its labels, and to a CSV with its codes', async ({
  app,
  page,
  folder,
}) => {
  const [source, release, codes] = ['survey.sav', 'release.sav', 'release.csv'].map((name) =>
    join(folder, name),
  );
  await writeSurvey(source);
  await openFile(app, source);
  await goTo(page, 'Columns');
  await expect(page.getByRole('row', { name: /marital/ })).toContainText('Marital status');
  await anonymize(app, { key: KEY });
  await exportRelease(app, release);
  const [before, after] = await Promise.all(
    [source, release].map(async (path) => (await readSource(path)).table),
  );
  const metadata = ({ columns }) =>
    columns.map(({ name, type, description, declared }) => [
      name,
      type,
      description,
      declared.codes?.map(({ code, label }) => `${code} ${label}`).sort(),
      declared.missing,
    ]);
  expect(metadata(after)).toEqual(metadata(before));
  expect(after.rowCount).toBe(before.rowCount);

  await button(page, 'Export it again').click();
  await page.getByLabel('Format').selectOption('csv');
  await page.getByLabel('Labelled values').selectOption('codes');
  await exportRelease(app, codes);
  expect(new Set(columnOf(readRows(codes), 'marital'))).toEqual(new Set([1, 2, 9]));
});
