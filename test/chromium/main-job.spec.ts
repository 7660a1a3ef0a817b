import { join } from 'node:path';
import { paintedShare } from '../e2e/support/canvas.ts';
import { expect } from '../e2e/support/launch.ts';
import { anonymize, button, exportRelease, goTo, unfold } from '../e2e/support/steps.ts';
import { columnOf, KEY, people, readRows, writeCsv } from '../e2e/support/tables.ts';
import { mean } from '../support/statistics.ts';
import { test } from './in-chromium.ts';

test('the page takes a file to a release', async ({ app, page, folder, complaints }) => {
  const source = people(600);
  await app.willOpen(writeCsv(folder, 'people.csv', source));
  await button(page, 'Choose a file…').click();
  await expect(page.getByRole('table', { name: 'The table as read' })).toContainText(
    String(source[1][0]),
  );

  await goTo(page, 'Columns');
  await page.getByLabel('Role of Region').selectOption('Drop');
  await anonymize(app, { key: KEY });
  await unfold(page, 'Distributions');
  const chart = page.getByRole('img', { name: 'Height' }).locator('canvas');
  await expect.poll(() => paintedShare(chart, '--release')).toBeGreaterThan(0.02);

  const path = join(folder, 'release.csv');
  await exportRelease(app, path);
  const release = readRows(path);
  expect(release[0]).toEqual(source[0].filter((name) => name !== 'Region'));
  expect(mean(columnOf(release, 'Height')) / mean(columnOf(source, 'Height'))).toBeCloseTo(1, 1);
  expect(complaints).toEqual([]);
});
