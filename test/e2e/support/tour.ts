import { join } from 'node:path';
import { expect, type App } from './launch.ts';
import {
  anonymize,
  button,
  exportRelease,
  goTo,
  heading,
  openSample,
  settle,
  showTab,
  unfold,
} from './steps.ts';
import { KEY } from './tables.ts';

type Visit = (name: string) => Promise<void>;

async function tourSettings(app: App, visit: Visit) {
  const { page } = app;
  await visit('welcome');
  await openSample(app);
  await visit('open');
  await unfold(page, 'How the file was read');
  await unfold(page, 'Each column’s type');
  await visit('guesses');
  await unfold(page, 'Leave people out');
  await button(page, 'Add a condition').click();
  await page.getByLabel('Column', { exact: true }).selectOption('Age');
  await visit('leave-out');

  await goTo(page, 'Columns');
  await visit('columns');
  await page.getByLabel('Select Age').check();
  await visit('selection');
  await button(page, 'Settings of Age').click();
  await visit('column-settings');
  await page.keyboard.press('Escape');
  await button(page, 'Cells of Age').click();
  await page.getByLabel('Coarsen').selectOption('bands');
  await expect(page.getByRole('table', { name: 'Examples' })).toContainText(' to ');
  await visit('coarsen');
  await page.keyboard.press('Escape');
  await showTab(page, 'Rules between columns');
  await visit('rules');
  await button(page, 'Add a rule…').click();
  await visit('add-rule');
  await page.keyboard.press('Escape');

  await goTo(page, 'Method');
  await visit('method');
  await unfold(page, 'Expert settings');
  await visit('expert-settings');
  await page.getByRole('radio', { name: 'Guaranteed' }).check();
  await unfold(page, 'Declare what is public');
  await unfold(page, 'Another strength');
  await settle(page);
  await visit('guarantee');
  await page.getByRole('radio', { name: 'Realistic' }).check();
  await goTo(page, 'Review');
  await visit('no-release');
}

async function tourReview(app: App, visit: Visit) {
  const { page } = app;
  await anonymize(app, { key: KEY });
  await unfold(page, 'Closeness');
  await heading(page).evaluate((title) => title.scrollIntoView({ block: 'end' }));
  await visit('review');
  await unfold(page, 'Distributions');
  await page
    .getByRole('region', { name: 'Is it useful?' })
    .evaluate((area) => area.scrollIntoView());
  await visit('finding');
  const folded = page.locator('details:not([open]) > summary');
  while ((await folded.count()) > 0) await folded.first().click();
  await visit('findings');

  await showTab(page, 'Compare');
  await button(page, /^Try /).click();
  await expect(button(page, 'Use run 3')).toBeVisible();
  await settle(page);
  await visit('compare');
  await unfold(page, 'Check by check');
  await button(page, /^Table of/).click();
  await visit('compare-tables');
  await showTab(page, 'Scatter plot');
  await expect(page.getByRole('figure')).toHaveCount(2);
  await visit('scatter');
  await showTab(page, 'Released rows');
  await visit('released-rows');
  await goTo(page, 'Columns');
  await button(page, 'Age, before and after').click();
  await settle(page);
  await visit('side-by-side');
  await page.keyboard.press('Escape');
}

async function tourEvidence(app: App, folder: string, visit: Visit) {
  const { page } = app;
  const release = join(folder, 'sample-anonymized.xlsx');
  await goTo(page, 'Export');
  await visit('export');
  await unfold(page, 'Digital signature');
  await visit('signature');
  await exportRelease(app, release);
  await visit('exported');
  await goTo(page, 'History');
  await visit('history');

  await button(page, 'Verify a file').click();
  await app.willOpen(release);
  await button(page, 'Choose the release').click();
  await button(page, 'Verify the release').click();
  await expect(page.getByRole('region', { name: 'Result' })).toBeVisible();
  await unfold(page, 'Known signers');
  await visit('verify');

  await goTo(page, 'Help');
  for (const topic of await page.getByRole('tab').allInnerTexts()) {
    await showTab(page, topic);
    await visit(`help-${topic.split(' ')[0].toLowerCase()}`);
  }
}

/** Takes the sample through every screen of the window, and stops at each. */
export async function tour(app: App, folder: string, visit: Visit) {
  await tourSettings(app, visit);
  await tourReview(app, visit);
  await tourEvidence(app, folder, visit);
  await app.menu('open-visits');
  await expect(heading(app.page)).toHaveText('sample-visits.xlsx');
  await goTo(app.page, 'Columns');
  await showTab(app.page, 'People');
  await visit('people');
}
