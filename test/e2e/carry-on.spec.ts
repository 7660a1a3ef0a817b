import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/launch.ts';
import { button, goTo, openFile, settle, unfold } from './support/steps.ts';
import { people, writeCsv } from './support/tables.ts';

const [header, ...rows] = people(200).map((row, at) => [
  at ? `P${7000 + at}` : 'Patient id',
  ...row,
]);
const offer = (page) => page.getByText('Carry on where you left off?');

/** The engine takes calls in turn, so the changes before this one have been kept. */
async function untilKept(page) {
  await goTo(page, 'Method');
  await goTo(page, 'Open');
  await expect(page.getByRole('table', { name: 'The table as read' })).toContainText('P7001');
}

test('after a crash the settings come back, and only with their list', async ({
  launch,
  folder,
  dataFolder,
}) => {
  const source = writeCsv(folder, 'people.csv', [header, ...rows]);
  const list = writeCsv(folder, 'opt-outs.csv', [['P7003'], ['P7004']]);
  const before = await launch();
  await openFile(before, source);
  await expect(offer(before.page)).toHaveCount(0);
  await unfold(before.page, 'Leave people out');
  await before.willOpen(list);
  await button(before.page, /^Choose a list/).click();
  await expect(before.page.getByText('198 of 200 rows are used').first()).toBeVisible();
  await goTo(before.page, 'Columns');
  await before.page.getByLabel('Role of Region').selectOption('Drop');
  await button(before.page, 'Settings of Wage').click();
  await before.page.getByLabel('Codes that mean missing').fill(String(rows[0][3]));
  await button(before.page, 'Apply').click();
  await untilKept(before.page);
  const closed = before.electron.waitForEvent('close');
  before.electron.process().kill('SIGKILL');
  await closed;

  const drafts = join(dataFolder, 'drafts');
  expect(readdirSync(drafts)).toHaveLength(1);
  const kept = readFileSync(join(drafts, readdirSync(drafts)[0]), 'latin1');
  for (const text of ['Region', 'opt-outs', String(rows[0][3])]) expect(kept).not.toContain(text);

  const app = await launch();
  const { page } = app;
  await openFile(app, source);
  await expect(page.getByText('You had left out the people on “opt-outs.csv”')).toBeVisible();
  await button(page, 'Carry on').click();
  await button(page, 'Cancel').click();
  await goTo(page, 'Columns');
  await expect(page.getByLabel('Role of Region')).toHaveValue('category');

  await goTo(page, 'Open');
  await button(page, 'Carry on').click();
  await app.willOpen(list);
  await button(page, 'Choose the file…').click();
  await expect(offer(page)).toHaveCount(0);
  await expect(page.getByText('198 of 200 rows are used').first()).toBeVisible();
  await goTo(page, 'Columns');
  await expect(page.getByLabel('Role of Region')).toHaveValue('drop');
  await button(page, 'Settings of Wage').click();
  await expect(page.getByLabel('Codes that mean missing')).toHaveValue(String(rows[0][3]));
});

test('after a quit they are offered, until the steward starts afresh or clears the recent files', async ({
  launch,
  folder,
  dataFolder,
}) => {
  const source = writeCsv(folder, 'people.csv', [header, ...rows]);
  const drafts = () =>
    readdirSync(dataFolder, { recursive: true }).filter((name) => /^drafts./.test(name));
  const changeMethod = async ({ page }) => {
    await goTo(page, 'Method');
    await page.getByRole('radio', { name: 'Moments' }).check();
    await untilKept(page);
  };
  const before = await launch();
  await openFile(before, source);
  await changeMethod(before);
  await before.close();

  const app = await launch();
  await openFile(app, writeCsv(folder, 'others.csv', [header, ...rows.slice(1)]));
  await expect(offer(app.page)).toHaveCount(0);
  await openFile(app, source);
  await settle(app.page);
  await button(app.page, 'Start afresh').click();
  await expect.poll(drafts).toEqual([]);

  await changeMethod(app);
  expect(drafts()).toHaveLength(1);
  await app.menu('clear-recent');
  await expect.poll(drafts).toEqual([]);
});
