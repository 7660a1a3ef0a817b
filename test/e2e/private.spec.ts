import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  chooseMethod,
  chooseToVerify,
  exportRelease,
  goTo,
  openFile,
  saveWith,
  unfold,
  verdict,
} from './support/steps.ts';
import { columnOf, KEY, people, readRows, writeCsv } from './support/tables.ts';

test('a guaranteed release is made, exported and verified in the window', async ({
  app,
  page,
  folder,
}) => {
  const rows = people(1500);
  const [source, release] = [writeCsv(folder, 'people.csv', rows), join(folder, 'release.csv')];
  await openFile(app, source);
  await chooseMethod(app, { variant: 'P' });
  await page.getByRole('radio', { name: 'Guaranteed' }).check();
  await expect(page.getByRole('radio', { name: '(O)' })).toBeChecked();
  await expect(page.getByText('more than 56 times in 100')).toBeVisible();

  const tooSmall = page.getByText('The table is too small for this strength');
  await page.getByRole('radio', { name: 'Strict' }).check();
  await expect(tooSmall).toBeVisible();
  await page.getByRole('radio', { name: 'Moderate' }).check();
  await expect(tooSmall).toBeHidden();

  const [name] = rows[0];
  await unfold(page, 'Declare what is public');
  await page.getByLabel(`Lowest possible ${name}`).fill('160');
  await page.getByLabel(`Highest possible ${name}`).fill('180');
  await page.keyboard.press('Tab');
  await anonymize(app, { key: KEY });
  await expect(verdict(page)).toContainText('The report states only the guarantee');

  await exportRelease(app, release);
  const values = columnOf(readRows(release), String(name)).map(Number);
  expect([Math.min(...values), Math.max(...values)]).toEqual([160, 180]);
  await goTo(page, 'History');
  await expect(page.getByRole('definition')).toContainText([
    'Guaranteed, epsilon 4',
    '70 times in 100',
  ]);
  await saveWith(app, join(folder, 'report.html'), 'Save report as HTML…');
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain(
    'differentially private, with epsilon 4',
  );

  await button(page, 'Verify a file').click();
  await chooseToVerify(app, 'release', release);
  await chooseToVerify(app, 'source', source);
  await button(page, 'Verify the release').click();
  await expect(page.getByRole('alert')).toHaveText('The release matches its record');
  await expect(page.getByText('give every value of this file')).toBeVisible();
});

test('the warning of too few people counts only those who are not left out', async ({
  app,
  page,
  folder,
}) => {
  const rows = people(1500);
  await openFile(app, writeCsv(folder, 'people.csv', rows));
  await unfold(page, 'Leave people out');
  await button(page, 'Write a formula').click();
  await page.getByLabel('Keep only the rows where').fill('[Height]>180');
  await goTo(page, 'Method');
  await page.getByRole('radio', { name: 'Guaranteed' }).check();
  await page.getByRole('radio', { name: 'Moderate' }).check();
  const tall = columnOf(rows, 'Height').filter((height) => height > 180);
  await expect(page.getByText(`the table has ${tall.length}.`)).toBeVisible();
});
