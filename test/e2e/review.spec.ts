import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { paintedShare } from './support/canvas.ts';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  goTo,
  openFile,
  saveWith,
  showTab,
  unfold,
  verdict,
} from './support/steps.ts';
import { KEY, measurements, people, readRows, writeCsv } from './support/tables.ts';

test('a stop names the rows at risk, and one click remedies it', async ({ app, page, folder }) => {
  const rows = measurements(400, 3);
  await openFile(app, writeCsv(folder, 'three.csv', [['Three measurements'], [], ...rows]));
  await anonymize(app, { variant: 'J', mode: 'Paper', key: KEY });
  await expect(verdict(page).getByRole('heading')).toHaveText('Stop');

  await unfold(page, 'of your spreadsheet at risk');
  const named = (await page.getByText('Row numbers:').locator('..').innerText()).match(/\d+/g)!;
  await exportRelease(app, join(folder, 'release.csv'), 'Invented data');
  const rounded = (row) => String(row.map((value) => value.toFixed(5)));
  const released = new Set(readRows(join(folder, 'release.csv')).slice(1).map(rounded));
  // The header is in the spreadsheet's row 3.
  const copied = rows.flatMap((row, at) => (at > 0 && released.has(rounded(row)) ? at + 3 : []));
  expect(named.length).toBeGreaterThan(3);
  expect(copied).toEqual(expect.arrayContaining(named.map(Number)));

  await goTo(page, 'Review');
  await page
    .getByRole('region', { name: 'Is it private?' })
    .getByRole('button', { name: /\bO\b/ })
    .first()
    .click();
  await expect(page.getByText('Run 2 · Rotate (O)')).toBeVisible();
  await expect(verdict(page)).toBeInViewport();
  // The export above kept exact totals too.
  await expect(verdict(page)).toContainText('could be subtracted from an earlier release');
  await button(page, 'Use realistic mode').first().click();
  await expect(page.getByText('Run 3 ·')).toBeVisible();
  await expect(verdict(page).getByRole('heading')).not.toHaveText('Stop');
});

test('a stop blocks the export until a reason is given, which the report shows', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'one.csv', measurements(300, 1)));
  await anonymize(app, { variant: 'P', mode: 'Paper' });
  await goTo(page, 'Export');
  await page.getByLabel('Your name').fill('Test steward');
  await page.getByLabel('Purpose').fill('Teaching');
  await page.getByLabel('Why you accept the risk').fill('   ');
  await expect(button(page, 'Export…')).toBeDisabled();

  await exportRelease(app, join(folder, 'release.csv'), 'The values are already public');
  await saveWith(app, join(folder, 'report.html'), 'Save report as HTML…');
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain(
    'The values are already public',
  );
});

test('the variants are compared, and any run can be exported', async ({ app, page, folder }) => {
  await openFile(app, writeCsv(folder, 'six.csv', measurements(500, 6)));
  await anonymize(app, { key: KEY });
  await showTab(page, 'Compare');
  await button(page, 'Try Shuffle (P) and Flip (J)').click();
  const runs = page.getByRole('table', { name: 'Runs' });
  await expect(runs.getByRole('rowheader')).toHaveText([/1\. Rotate/, /2\. Shuffle/, /3\. Flip/]);
  await expect(page.getByText(/^Recommended: run [12],/)).toBeVisible();
  await expect.poll(() => paintedShare(page.locator('canvas'), '--release')).toBeGreaterThan(0);

  await button(page, 'Use run 2').click();
  await exportRelease(app, join(folder, 'release.csv'));
  await goTo(page, 'History');
  await expect(page.getByRole('definition')).toContainText(['Shuffle (P), realistic', '3']);
});

test('the steward chooses the secret, the regression and the pair to plot', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'people.csv', people(500)));
  await anonymize(app, { key: KEY });
  await unfold(page, 'Choose what the checks try');
  await page.getByLabel('The secret').selectOption('Bonus');
  await page.getByLabel('The regression’s outcome').selectOption('Weight');
  await page.getByRole('group', { name: 'Explained by' }).getByLabel('Height').check();
  await button(page, 'Review again').click();
  await expect(page.locator('summary', { hasText: /regression/i })).toContainText('“Weight”');
  await unfold(page, 'Attacks');
  await expect(page.getByRole('region', { name: 'Is it private?' })).toContainText('“Bonus”');
  await expect(page.getByText('Run 1 ·')).toBeVisible();

  await showTab(page, 'Scatter plot');
  await page.getByLabel('Across').selectOption('Wage');
  await page.getByLabel('Up', { exact: true }).selectOption('Income');
  const plot = page.getByRole('img', { name: 'Release: Income against Wage' }).locator('canvas');
  await expect.poll(() => paintedShare(plot, '--release')).toBeGreaterThan(0.002);
});

test('markup in a header stays text, in the window and in the report', async ({
  app,
  page,
  folder,
}) => {
  const markup = '<img src=x onerror=alert(1)>';
  const [header, ...rows] = people(300);
  await openFile(
    app,
    writeCsv(folder, 'odd.csv', [[markup, '__proto__', ...header.slice(2)], ...rows]),
  );
  const expectText = async () => {
    await expect(page.getByText(markup).filter({ visible: true }).first()).toBeVisible();
    await expect(page.locator('main img')).toHaveCount(0);
  };
  await expectText();
  await goTo(page, 'Columns');
  await expectText();
  await anonymize(app, { key: KEY });
  await unfold(page, 'Distributions');
  await expect(page.getByRole('figure', { name: markup })).toBeVisible();
  await expect(page.locator('main img')).toHaveCount(0);

  await exportRelease(app, join(folder, 'release.csv'));
  await saveWith(app, join(folder, 'report.html'), 'Save report as HTML…');
  const report = readFileSync(join(folder, 'report.html'), 'utf8');
  expect(report).toMatch(/&(lt|#60);img src/);
  expect(report).not.toContain('<img');
});
