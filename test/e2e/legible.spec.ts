import type { Page } from '@playwright/test';
import { MIN_SIZE } from '../../electron/main/window-place.ts';
import { expect, test } from './support/launch.ts';
import { anonymize, button, goTo, openFile, showTab, unfold } from './support/steps.ts';
import { KEY, people, writeCsv } from './support/tables.ts';

/** The choices that their menu is too narrow to show in full. */
const cutChoices = (page: Page) =>
  page.locator('select:visible').evaluateAll((menus: HTMLSelectElement[]) =>
    menus.flatMap((menu) => {
      const { font, paddingLeft, paddingRight } = getComputedStyle(menu);
      const room = menu.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
      const ruler = Object.assign(document.createElement('canvas').getContext('2d'), { font });
      const texts = [...menu.options].map(({ text }) => text);
      return texts.filter((text) => ruler.measureText(text).width > room + 1);
    }),
  );

test('in the smallest window, menus show their choices and ids are counted', async ({
  app,
  page,
  folder,
}) => {
  const rows = people(300).map((row, at) => [...(at ? [at, at % 2] : ['id', 'trt']), ...row]);
  await app.resize(MIN_SIZE.width, MIN_SIZE.height);
  await openFile(app, writeCsv(folder, 'trial.csv', rows));
  const expectNoneCut = async () => expect.soft(await cutChoices(page)).toEqual([]);
  await unfold(page, 'How the file was read');
  await unfold(page, 'Each column’s type');
  await expectNoneCut();
  await anonymize(app, { key: KEY });
  await expectNoneCut();
  for (const step of ['Method', 'Export', 'Columns']) {
    await goTo(page, step);
    await expectNoneCut();
  }

  const rowOf = (name: string) =>
    page.getByRole('row').filter({ has: page.getByLabel(`Role of ${name}`, { exact: true }) });
  await expect(rowOf('id')).toContainText('All different');
  await expect(rowOf('id').getByRole('img', { name: /different values/ })).toHaveCount(0);
  await expect(rowOf('Height').getByRole('img', { name: /different values/ })).toHaveCount(1);
  await expect(rowOf('trt')).toContainText('Only two values');

  for (const dialog of ['Cells of Height', 'Cells of Region', 'Settings of Height']) {
    await button(page, dialog).click();
    await expect(page.getByRole('dialog').getByRole('combobox').first()).toBeVisible();
    await expectNoneCut();
    await page.keyboard.press('Escape');
  }
  await showTab(page, 'Rules between columns');
  await button(page, /^Add a rule/).click();
  await expectNoneCut();
});
