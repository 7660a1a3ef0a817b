import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { correlation, covariance, mean, spread } from '../support/statistics.ts';
import { paintedShare } from './support/canvas.ts';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  giveKey,
  goTo,
  heading,
  openFile,
  openSample,
  showTab,
  unfold,
  verdict,
} from './support/steps.ts';
import {
  columnOf,
  commandLine,
  KEY,
  people,
  readRows,
  writeCsv,
  writeWorkbook,
} from './support/tables.ts';

const NUMBERS = ['Height', 'Weight', 'Wage', 'Bonus', 'Income'];
const source = people(600);

/** For tests in which only the numbers matter: P and J may well be stopped, and any fresh key can. */
async function reasonIfStopped(page) {
  const stopped = await verdict(page).getByRole('heading', { name: 'Stop' }).isVisible();
  return stopped ? 'Invented data' : undefined;
}

for (const variant of ['O', 'P', 'J'] as const) {
  test(`variant ${variant} takes a workbook to a release`, async ({ app, page, folder }) => {
    await openFile(app, writeWorkbook(folder, 'people.xlsx', { People: source }));
    await anonymize(app, { variant, mode: 'Moments', key: KEY });

    await unfold(page, 'Distributions');
    const chart = page.getByRole('img', { name: 'Height' }).locator('canvas');
    await expect.poll(() => paintedShare(chart, '--source')).toBeGreaterThan(0.02);
    await expect.poll(() => paintedShare(chart, '--release')).toBeGreaterThan(0.02);

    const path = join(folder, 'release.xlsx');
    await exportRelease(app, path, await reasonIfStopped(page));
    const release = readRows(path);
    expect(release[0]).toEqual(source[0]);
    expect(release).toHaveLength(source.length);
    for (const a of NUMBERS) {
      const [before, after] = [columnOf(source, a), columnOf(release, a)];
      expect(mean(after) / mean(before)).toBeCloseTo(1, 8);
      for (const b of NUMBERS) {
        const error =
          covariance(after, columnOf(release, b)) - covariance(before, columnOf(source, b));
        expect(error / (spread(before) * spread(columnOf(source, b)))).toBeCloseTo(0, 8);
      }
    }
    const realWages = new Set(columnOf(source, 'Wage'));
    expect(columnOf(release, 'Wage').filter((wage) => realWages.has(wage))).toEqual([]);
  });
}

test('six clicks with the defaults give a realistic release', async ({ app, page, folder }) => {
  const path = join(folder, 'release-to-send', 'release.csv');
  await app.willOpen(writeCsv(folder, 'people.csv', source));
  await app.willSave(join(folder, 'release.csv'));

  const click = async (...names: string[]) => {
    for (const name of names) await button(page, name).click();
  };
  await click('Choose a file…', 'Next: Columns', 'Next: Method');
  // No part of the job: it only makes the figures below the same in every run of this test.
  await giveKey(page, KEY);
  await click('Anonymize', 'Next: Export');
  await expect(page.getByLabel('Your name')).toBeFocused();
  await page.keyboard.type('Test steward');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Teaching');
  await click('Export…');
  await expect(page.getByRole('heading', { name: 'Exported release.csv' })).toBeVisible();

  const release = readRows(path);
  const [heights, weights, wages, bonuses, incomes] = NUMBERS.map((name) =>
    columnOf(release, name),
  );
  const real = correlation(columnOf(source, 'Height'), columnOf(source, 'Weight'));
  expect(Math.abs(correlation(heights, weights) - real)).toBeLessThan(0.05);
  expect(wages.every(Number.isInteger)).toBe(true);
  expect(wages.map((wage, row) => wage + bonuses[row])).toEqual(incomes);
  expect(new Set(columnOf(release, 'Region'))).toEqual(new Set(['North', 'South']));
  const realRows = new Set(source.slice(1).map(String));
  expect(release.filter((row) => realRows.has(String(row)))).toEqual([]);

  await button(page, 'Show in folder').click();
  await expect.poll(() => app.dialogsShown()).toContainEqual({ kind: 'folder', options: { path } });
});

test('the same key gives the same release as the command line', async ({ app, folder }) => {
  const [inApp, onCommandLine, keyFile] = ['a.csv', 'b.csv', 'key'].map((name) =>
    join(folder, name),
  );
  const path = writeCsv(folder, 'people.csv', source);
  await openFile(app, path);
  await anonymize(app, { key: KEY });
  await exportRelease(app, inApp);

  writeFileSync(keyFile, KEY);
  expect(commandLine('anonymize', path, '-o', onCommandLine, '--key-file', keyFile).status).toBe(0);
  expect(readFileSync(inApp, 'utf8')).toBe(readFileSync(onCommandLine, 'utf8'));
});

test('a mistyped key stops the run, and is never swapped for a fresh one', async ({
  app,
  page,
}) => {
  await openSample(app);
  await goTo(page, 'Method');
  await unfold(page, 'Expert settings');
  await page.getByLabel('Key', { exact: true }).fill(KEY.slice(1));
  await app.menu('run');
  await expect(page.getByRole('alert')).toContainText(/Anonymizing.*not 64 hex digits/);
  await expect(heading(page)).toHaveText('Method');
});

test('each run without a key differs, and the rows shown are the rows exported', async ({
  app,
  page,
  folder,
}) => {
  const firstRow = page.getByRole('table', { name: 'The release' }).getByRole('row').nth(1);
  async function shownNumbers() {
    await expect(firstRow.getByRole('rowheader')).toHaveText('2');
    return (await firstRow.getByRole('cell').allTextContents()).slice(0, 5).map(Number);
  }
  await openFile(app, writeCsv(folder, 'people.csv', source));
  await anonymize(app);
  await showTab(page, 'Released rows');
  const first = await shownNumbers();
  await button(page, 'Run again').click();
  await expect(page.getByText('Run 2 ·')).toBeVisible();
  const second = await shownNumbers();
  expect(second).not.toEqual(first);

  await exportRelease(app, join(folder, 'release.csv'), await reasonIfStopped(page));
  expect(readRows(join(folder, 'release.csv'))[1].slice(0, 5)).toEqual(second);
});

test('a change of settings puts review and export out of date, until it is undone', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'people.csv', source));
  await anonymize(app);
  const shown = await verdict(page).textContent();

  await goTo(page, 'Columns');
  await page.getByLabel('Role of Region').selectOption('Drop');
  for (const step of ['Export', 'Review']) {
    await goTo(page, step);
    await expect(heading(page)).toHaveText(step);
    await expect(page.getByRole('heading', { name: 'The review is out of date' })).toBeVisible();
    await expect(verdict(page).or(button(page, 'Export…'))).toHaveCount(0);
  }

  await app.menu('undo');
  await expect(verdict(page)).toHaveText(shown!);
  await app.menu('redo');
  await expect(verdict(page)).toHaveCount(0);
});
