import AxeBuilder from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { join } from 'node:path';
import { expect, test } from './support/launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  goTo,
  heading,
  openFile,
  unfold,
  verdict,
} from './support/steps.ts';
import { KEY, people, readRows, writeCsv } from './support/tables.ts';
import { tour } from './support/tour.ts';

async function violations(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

function sidewaysOverflow(page: Page) {
  return page
    .locator('main > *')
    .evaluateAll((parts) => Math.max(...parts.map((part) => part.scrollWidth - part.clientWidth)));
}

async function tabTo(page: Page, control: Locator) {
  await expect(control).toBeEnabled();
  const isFocused = () => control.evaluate((element) => element === document.activeElement);
  for (let presses = 0; presses < 100 && !(await isFocused()); presses++) {
    await page.keyboard.press('Tab');
  }
  await expect(control).toBeFocused();
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`every ${colorScheme} screen passes axe and fits a small window`, async ({
    app,
    page,
    folder,
  }) => {
    test.slow();
    const errors: string[] = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await app.resize(1024, 700);
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await tour(app, folder, async (screen) => {
      expect.soft(await violations(page), screen).toEqual([]);
      expect.soft(await sidewaysOverflow(page), screen).toBe(0);
    });
    expect(errors).toEqual([]);
  });
}

test('the whole job can be done from the keyboard', async ({ app, page, folder }) => {
  const press = async (name: string) => {
    await tabTo(page, button(page, name));
    await page.keyboard.press('Enter');
  };
  await app.willOpen(writeCsv(folder, 'people.csv', people(300)));
  await app.willSave(join(folder, 'release.csv'));
  await press('Choose a file…');
  await press('Next: Columns');
  await expect(heading(page)).toBeFocused();
  await tabTo(page, page.getByLabel('Role of Region'));
  await page.keyboard.type('Drop');
  await press('Next: Method');
  await tabTo(page, page.getByRole('radio', { name: 'Realistic' }));
  await page.keyboard.press('ArrowRight');
  await tabTo(page, page.locator('summary', { hasText: 'Expert settings' }));
  await page.keyboard.press('Enter');
  await tabTo(page, page.getByLabel('Key', { exact: true }));
  await page.keyboard.insertText(KEY);
  await press('Anonymize');
  await expect(verdict(page)).toBeVisible();
  await expect(page.getByText('Rotate (O), moments ·')).toBeVisible();
  await tabTo(page, page.getByRole('tab', { name: 'Findings' }));
  await page.keyboard.press('ArrowRight');
  await expect(page.getByRole('tabpanel', { name: 'Compare' })).toBeVisible();
  await press('Next: Export');
  await page.keyboard.type('Test steward');
  await page.keyboard.press('Tab');
  await page.keyboard.type('Teaching\n');
  await expect(page.getByRole('heading', { name: 'Exported' })).toBeFocused();
  expect(readRows(join(folder, 'release-to-send', 'release.csv'))[0]).toEqual(
    people(0)[0].slice(0, 5),
  );
});

test('a chart’s table holds what the chart shows', async ({ app, page, folder }) => {
  const rows = people(400);
  await openFile(app, writeCsv(folder, 'people.csv', rows));
  await anonymize(app, { key: KEY });
  await unfold(page, 'Distributions');
  await button(page, 'Table of Region').click();
  const north = page.getByRole('row', { name: 'North' }).getByRole('cell');
  await expect(north).toHaveCount(2);
  const [source, release] = (await north.allInnerTexts()).map(parseFloat);
  await goTo(page, 'Export');
  await exportRelease(app, join(folder, 'release.csv'));
  const shareIn = (table) => table.filter((row) => row[5] === 'North').length / 4;
  expect(release).toBeCloseTo(shareIn(readRows(join(folder, 'release.csv'))), 0);
  // The source's side is blurred, by about 1.4 points here.
  expect(Math.abs(source - shareIn(rows))).toBeLessThan(4);
});
