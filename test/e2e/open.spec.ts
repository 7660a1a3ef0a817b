import type { Page } from '@playwright/test';
import { expect, test } from './support/launch.ts';
import { button, goTo, openFile, place, unfold } from './support/steps.ts';
import { measurements, people, writeCsv, writeWorkbook } from './support/tables.ts';

const preview = (page: Page) => page.getByRole('table', { name: 'The table as read' });
const cell = (page: Page, name: string) => preview(page).getByRole('cell', { name, exact: true });

test('the sheet, the header row and a type can be corrected', async ({ app, page, folder }) => {
  const codes = [['Ward list'], [], ['Ward', 'Beds'], [101, 12], [102, 30], [103, 8]];
  await openFile(app, writeWorkbook(folder, 'book.xlsx', { People: people(50), Wards: codes }));
  await unfold(page, 'How the file was read');

  await page.getByLabel('Sheet', { exact: true }).selectOption('Wards');
  await expect(preview(page).getByRole('columnheader')).toHaveText(['Row', 'Ward', 'Beds']);
  await expect(preview(page).getByRole('rowheader')).toHaveText(['4', '5', '6']);

  await unfold(page, 'Each column’s type');
  await page.getByLabel('Ward', { exact: true }).selectOption('text');
  await expect(preview(page).getByRole('img', { name: 'text' })).toHaveCount(1);

  await page.getByLabel('Header row').fill('4');
  await page.keyboard.press('Enter');
  await expect(preview(page).getByRole('rowheader')).toHaveText(['5', '6']);
  await button(page, 'Undo').click();
  await expect(preview(page).getByRole('rowheader')).toHaveText(['4', '5', '6']);
});

test('dates that read both ways are asked about, and settings survive the answer', async ({
  app,
  page,
  folder,
}) => {
  const rows = people(40).map((row, at) => [
    ...row,
    at === 0 ? 'Seen' : `0${1 + (at % 9)}/0${1 + ((at * 5) % 7)}/202${at % 4}`,
  ]);
  await openFile(app, writeCsv(folder, 'visits.csv', rows));
  await expect(button(page, 'Next: Columns')).toBeDisabled();
  await goTo(page, 'Columns');
  await page.getByLabel('Role of Bonus').selectOption('Drop');
  await goTo(page, 'Method');
  await expect(button(page, 'Anonymize')).toBeDisabled();

  await goTo(page, 'Open');
  await button(page, /^Month/).click();
  await expect(button(page, 'Next: Columns')).toBeEnabled();
  await expect(preview(page).getByRole('row').nth(1)).toContainText('2021-02-06');
  await expect(place(page, 'Columns')).toContainText('6 of 7 included');
});

test('the preview reaches every one of a million rows', async ({ app, page, folder }) => {
  const rows = Array.from({ length: 1_000_000 }, (_, at) => [`r${at + 2}`, at % 97]);
  await openFile(app, writeCsv(folder, 'long.csv', [['Line', 'Score'], ...rows]));
  const firstRow = async () =>
    Number(await preview(page).getByRole('rowheader').first().textContent());

  await preview(page).press('End');
  await expect(cell(page, 'r1000001')).toBeInViewport({ ratio: 0.9 });

  await preview(page).evaluate((box) => (box.scrollTop = box.scrollHeight / 2));
  await expect.poll(async () => Math.abs((await firstRow()) - 500_000)).toBeLessThan(200);
  const middle = await firstRow();
  await expect(cell(page, `r${middle + 5}`)).toBeInViewport();

  // Key and wheel move by single rows, although a pixel of the scroll bar is worth many.
  await preview(page).press('ArrowDown');
  await expect.poll(firstRow).toBe(middle + 1);
  await preview(page).hover();
  await page.mouse.wheel(0, 3 * 28);
  await expect.poll(firstRow).toBe(middle + 4);
  expect(await preview(page).getByRole('row').count()).toBeLessThan(60);
});

test('the preview reaches the last of 750 columns', async ({ app, page, folder }) => {
  const rows = measurements(30, 750);
  await openFile(app, writeCsv(folder, 'wide.csv', rows));
  await preview(page).evaluate((box) => (box.scrollLeft = box.scrollWidth));
  await expect(preview(page).getByRole('columnheader', { name: 'm749' })).toBeInViewport();
  const lastCell = preview(page).getByRole('row').nth(1).getByRole('cell').last();
  await expect(lastCell).toHaveText(String(rows[1][749]));
  expect(await preview(page).getByRole('columnheader').count()).toBeLessThan(20);
});
