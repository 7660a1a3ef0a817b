import { join } from 'node:path';
import { expect, test } from './support/launch.ts';
import { anonymize, button, exportRelease, goTo, openFile, unfold } from './support/steps.ts';
import { KEY, writeCsv } from './support/tables.ts';
import { smallStudy } from '../support/small-study.ts';

test('one click finds the lightest protection, and the record counts the search', async ({
  app,
  page,
  folder,
}) => {
  await openFile(app, writeCsv(folder, 'study.csv', smallStudy()));
  await anonymize(app, { key: KEY });
  await unfold(page, /^\s*Membership/);
  await button(page, 'Find the lightest protection that passes').click();
  const cost = page.getByRole('region', { name: 'What stronger protection costs' });
  await expect(cost).toContainText('The lightest protection that passes', { timeout: 0 });
  await expect(cost.getByRole('row', { name: /^Membership/ })).toHaveText(/(Caution|Stop).*Pass/s);
  const chosen = await cost.getByRole('columnheader').last().innerText();
  const [, runsTried, protection] = /Run (\d): (\w+)/i.exec(chosen)!;

  await goTo(page, 'Method');
  await expect(page.getByRole('radio', { name: new RegExp(`^${protection}$`, 'i') })).toBeChecked();
  await exportRelease(app, join(folder, 'release.csv'));
  await goTo(page, 'History');
  await expect(page.getByRole('definition')).toContainText([`${protection} protection`, runsTried]);
});
