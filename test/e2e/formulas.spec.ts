import { join } from 'node:path';
import type { Key } from '../../core/base/key.ts';
import { RandomStream } from '../../core/base/random.ts';
import { expect, test } from './support/launch.ts';
import { anonymize, button, exportRelease, openFile } from './support/steps.ts';
import { columnOf, KEY, readRows, writeCsv } from './support/tables.ts';

const taxOf = (gross: number, status: unknown) =>
  (Math.max(gross - 12_000, 0) * (status === 'single' ? 30 : 22)) / 100;

test('a caution on consistency leads through the editor to a pass', async ({
  app,
  page,
  folder,
}) => {
  const random = new RandomStream(KEY as Key);
  const rows = Array.from({ length: 600 }, () => {
    const [status, gross] = [random.below(2) ? 'single' : 'married', 8000 + random.below(60_000)];
    return [20 + random.below(50), status, gross, taxOf(gross, status)];
  });
  await openFile(app, writeCsv(folder, 'pay.csv', [['age', 'status', 'gross', 'tax'], ...rows]));
  await anonymize(app, { key: KEY });
  await expect(
    page.getByText('In the source, “tax” follows from “gross” and “status”.'),
  ).toBeVisible();
  await expect(button(page, 'Leave “tax” out')).toBeVisible();
  await button(page, 'Give the formula…').click();

  const dialog = page.getByRole('dialog', { name: 'Formula' });
  const [formula, result] = [dialog.getByLabel('is worked out as'), dialog.getByRole('status')];
  await expect(dialog.getByLabel('This column')).toHaveValue('tax');
  await formula.fill('0.3*[gros]');
  await expect(result).toContainText('Did you mean “gross”?');
  await expect(result.locator('mark')).toHaveText('[gros]');
  await expect(button(page, 'Keep the formula')).toBeDisabled();

  await formula.clear();
  await formula.pressSequentially('MAX([g');
  await expect(dialog.getByRole('listbox').getByRole('option')).toHaveText(['gross', 'age']);
  await formula.press('Enter');
  await formula.pressSequentially('-12000,0)*0.3');
  const right = rows.filter(([, status, gross]) => status === 'single' || Number(gross) <= 12_000);
  await expect(result).toContainText(`It holds in ${right.length} of 600 rows`);
  await formula.fill('MAX([gross]-12000,0)*IF([status]="single",0.3,0.22)');
  await expect(result).toContainText('It holds in 600 of 600 rows');
  await button(page, 'Keep the formula').click();
  await expect(button(page, 'Edit the formula for tax')).toBeVisible();

  await anonymize(app);
  await expect(page.getByText('from others, in the release as in the source')).toBeAttached();
  await exportRelease(app, join(folder, 'release.csv'));
  const release = readRows(join(folder, 'release.csv'));
  const [gross, status, tax] = ['gross', 'status', 'tax'].map((name) => columnOf(release, name));
  expect(tax).toEqual(gross.map((amount, row) => taxOf(amount, status[row])));
});
