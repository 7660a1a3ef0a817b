import { join } from 'node:path';
import { projectFolder } from '../../electron/tooling/system.ts';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  goTo,
  heading,
  openFile,
  settle,
  showTab,
  unfold,
} from './support/steps.ts';
import { KEY, people, readRows, writeCsv } from './support/tables.ts';

test('visits go from Open to Export as new patients', async ({ app, page, folder }) => {
  await button(page, 'Try the sample of visits').click();
  await expect(heading(page)).toHaveText('sample-visits.xlsx');
  await goTo(page, 'Columns');
  await expect(
    page.getByText('1,200 people or households, 1 to 8 rows each, ordered by “Visit date”.'),
  ).toBeVisible();
  await button(page, 'Check this').click();
  await expect(page.getByRole('checkbox', { name: 'Date of birth' })).toBeChecked();
  await page.getByRole('checkbox', { name: 'Weight (kg)' }).check();
  await settle(page);

  await anonymize(app, { key: KEY });
  await unfold(page, 'Histories');
  await expect(page.getByRole('img', { name: /A few released histories/ })).toBeVisible();
  await exportRelease(app, join(folder, 'release.xlsx'));

  const [, ...rows] = readRows(join(folder, 'release.xlsx'));
  const [, , , ...real] = readRows(join(projectFolder, 'resources', 'sample-visits.xlsx'));
  expect(new Set(rows.map(([id]) => id)).size).toBe(1200);
  expect(rows.filter(([id]) => real.some((row) => row[0] === id))).toEqual([]);
  const breaks = rows.filter((row, at) => {
    const before = rows[at - 1];
    if (before?.[0] !== row[0]) return row[4] !== 1;
    return (
      row[1] !== before[1] ||
      row[6] !== before[6] ||
      row[4] !== Number(before[4]) + 1 ||
      row[5] <= before[5]
    );
  });
  expect(breaks).toEqual([]);
});

test('where it is unclear whose the rows are, the window asks before it runs', async ({
  app,
  page,
  folder,
}) => {
  const rows = people(800).map((row, at) => [
    at === 0 ? 'Person id' : 1000 + (at >> 1),
    at === 0 ? 'Sex' : 'FM'[((at * at * at) % 7) & 1],
    ...row,
  ]);
  await openFile(app, writeCsv(folder, 'pairs.csv', rows));
  await goTo(page, 'Columns');
  await expect(page.getByText('The question in the People tab')).toBeVisible();
  await showTab(page, 'People');
  const answer = page.getByRole('combobox', { name: 'Does each row describe a different person?' });
  await expect(answer).toHaveValue('');
  await button(page, 'No, such rows belong together').click();
  await expect(page.getByText('401 people or households, 1 to 2 rows each')).toBeVisible();
  await expect(page.getByText('The question in the People tab')).toBeHidden();
  await page.getByLabel('Whose rows are they?').selectOption('household');
  await expect(page.getByText('401 households, 1 to 2 rows each')).toBeVisible();

  await page.getByText('It takes several columns').click();
  await page.getByRole('checkbox', { name: 'Sex' }).first().check();
  await expect(answer).toHaveValue('["Person id","Sex"]');
  await showTab(page, 'Roles');
  await expect(page.getByLabel('Role of Person id')).toHaveValue('unit');
});
