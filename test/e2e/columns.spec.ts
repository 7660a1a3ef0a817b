import { join } from 'node:path';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  goTo,
  openFile,
  place,
  saveWith,
  showTab,
} from './support/steps.ts';
import { columnOf, KEY, measurements, people, readRows, writeCsv } from './support/tables.ts';

test('many of 750 columns are found and changed at once', async ({ app, page, folder }) => {
  await openFile(app, writeCsv(folder, 'wide.csv', measurements(30, 750)));
  await goTo(page, 'Columns');
  await page.getByLabel('Find a column').fill('m1');
  await page.getByLabel('Select all 111 columns').check();
  await page.getByLabel('Role for the selected columns').selectOption('Drop');
  await button(page, 'Give this role').click();
  await expect(place(page, 'Columns')).toContainText('639 of 750 included');

  await page.getByLabel('Find a column').fill('m749');
  await expect(page.getByLabel('Role of m749')).toHaveValue('number');
  await button(page, 'Undo').click();
  await expect(place(page, 'Columns')).toContainText('750 of 750 included');
});

test('a setting for several columns leaves their other settings as each has them', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'three.csv', measurements(30, 3)));
  await goTo(page, 'Columns');
  await button(page, 'Settings of m1').click();
  await page.getByLabel('Codes that mean missing').fill('-99');
  await page.getByLabel('Release such cells as the code').check();
  await button(page, 'Apply').click();

  await page.getByLabel('Select all 3 columns').check();
  await button(page, 'Settings…').click();
  await page.getByLabel('Highest released value').fill('2');
  await button(page, 'Apply').click();
  await expect(page.getByText('at most 2')).toHaveCount(3);
  await expect(page.getByText('missing, and kept: -99')).toHaveCount(1);
});

test('bounds, rounding, missing codes and a switched-off rule shape the release', async ({
  app,
  page,
  folder,
}) => {
  const rows = people(500).map(([height, ...rest], at) => [at % 10 === 1 ? -99 : height, ...rest]);
  await openFile(app, writeCsv(folder, 'people.csv', rows));
  await goTo(page, 'Columns');
  await button(page, 'Treat -99 as missing').first().click();
  await expect(page.getByText('may stand for')).toHaveCount(0);

  await button(page, 'Settings of Weight').click();
  await page.getByLabel('Lowest released value').fill('sixty');
  await button(page, 'Apply').click();
  await expect(page.getByRole('alert')).toContainText('“sixty” is not a number');
  await page.getByLabel('Lowest released value').fill('65');
  await page.getByLabel('Highest released value').fill('85');
  await page.getByLabel('Round to').selectOption('whole numbers');
  await button(page, 'Apply').click();
  await expect(button(page, 'Settings of Weight')).toBeFocused();

  await showTab(page, 'Rules between columns');
  await page.getByRole('checkbox', { name: /Income.*Wage.*Bonus/ }).uncheck();

  await anonymize(app, { key: KEY });
  await exportRelease(app, join(folder, 'release.csv'));
  const release = readRows(join(folder, 'release.csv'));
  const [heights, weights, wages, bonuses, incomes] = release[0].map((name) =>
    columnOf(release, name),
  );
  // The count carries noise.
  expect(Math.abs(heights.filter((height) => height === null).length - 50)).toBeLessThan(12);
  expect(heights).not.toContain(-99);
  expect([Math.min(...weights), Math.max(...weights)]).toEqual([65, 85]);
  expect(weights.every(Number.isInteger)).toBe(true);
  expect(wages.map((wage, row) => wage + bonuses[row])).not.toEqual(incomes);
});

test('a recipe on next month’s file reports new, missing and retyped columns', async ({
  app,
  page,
  folder,
}) => {
  const recipe = join(folder, 'recipe.json');
  await openFile(app, writeCsv(folder, 'january.csv', people(100)));
  await goTo(page, 'Columns');
  await page.getByLabel('Role of Region').selectOption('Group by');
  await saveWith(app, recipe, 'Save recipe…');

  const february = people(100, 'february')
    .slice(1)
    .map(([height, weight, wage, , income, region]) => [
      height,
      weight > 75 ? 'heavy' : 'light',
      wage,
      income,
      region,
      wage % 50,
    ]);
  const header = ['Height', 'Weight', 'Wage', 'Income', 'Region', 'Debt'];
  await openFile(app, writeCsv(folder, 'february.csv', [header, ...february]));
  await app.willOpen(recipe);
  await app.menu('load-recipe');

  await expect(page.getByText('“Debt” is not in the recipe')).toBeVisible();
  await expect(page.getByText('“Bonus” is not in this source')).toBeVisible();
  await expect(page.getByText('“Weight” held numbers')).toBeVisible();
  await expect(page.getByLabel('Role of Debt')).toHaveValue('drop');
  await expect(page.getByLabel('Role of Region')).toHaveValue('group');
});
