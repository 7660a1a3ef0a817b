import type { Page } from '@playwright/test';
import { copyFileSync, readdirSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import { expect, type App } from './launch.ts';

/** As long as a test may take: how long a run lasts depends on its table. */
const UNTIL_DONE = { timeout: 0 };

export const button = (page: Page, name: string | RegExp) =>
  page.getByRole('button', { name, exact: true });

export const heading = (page: Page) => page.getByRole('heading', { level: 1 });

export const verdict = (page: Page) => page.getByRole('region', { name: 'Verdict' });

/** A step's or a tool's button in the side bar. */
export const place = (page: Page, name: string) =>
  page.getByRole('navigation').getByRole('button', { name: new RegExp(`^${name}`) });

export async function settle(page: Page) {
  await expect(page.getByRole('main')).toHaveAttribute('aria-busy', 'false', UNTIL_DONE);
}

export async function goTo(page: Page, name: string) {
  await place(page, name).click();
  await settle(page);
}

export async function showTab(page: Page, name: string) {
  await page.getByRole('tab', { name, exact: true }).click();
  await settle(page);
}

/** Opens a folded part of the page, unless it is open. */
export async function unfold(page: Page, title: string | RegExp) {
  const summary = page.locator('summary', { hasText: title }).first();
  if ((await summary.locator('..').getAttribute('open')) === null) await summary.click();
}

export async function openFile(app: App, path: string) {
  await app.willOpen(path);
  await app.menu('open');
  await expect(heading(app.page)).toHaveText(basename(path), UNTIL_DONE);
  await settle(app.page);
}

export async function openSample({ page }: App) {
  await button(page, 'Try the sample').click();
  await expect(heading(page)).toContainText('.xlsx');
  await settle(page);
}

export interface Method {
  variant?: 'O' | 'P' | 'J';
  mode?: 'Realistic' | 'Moments' | 'Paper';
  key?: string;
}

export async function chooseMethod({ page }: App, { variant, mode, key }: Method = {}) {
  await goTo(page, 'Method');
  if (variant) await page.getByRole('radio', { name: `(${variant})` }).check();
  if (mode) await page.getByRole('radio', { name: mode }).check();
  if (key) await giveKey(page, key);
}

/** In the Method step. A fresh key could, rarely, give another verdict. */
export async function giveKey(page: Page, key: string) {
  await unfold(page, 'Expert settings');
  await page.getByLabel('Key', { exact: true }).fill(key);
  await page.keyboard.press('Enter');
  await settle(page);
}

/** From any step, through to the verdict. */
export async function anonymize(app: App, method?: Method) {
  await chooseMethod(app, method);
  await button(app.page, 'Anonymize').click();
  await expect(verdict(app.page).or(app.page.getByRole('alert'))).toBeVisible(UNTIL_DONE);
  await expect(app.page.getByRole('alert')).toHaveText([]);
}

/**
 * Gives the folder to send. The release's own files are also copied to `path` and beside it, for the
 * tests that care only about their rows.
 */
export async function exportRelease(app: App, path: string, acceptedRisk?: string) {
  const { page } = app;
  await goTo(page, 'Export');
  await page.getByLabel('Your name').fill('Test steward');
  await page.getByLabel('Purpose').fill('Teaching');
  if (acceptedRisk) await page.getByLabel('Why you accept the risk').fill(acceptedRisk);
  await app.willSave(path);
  await button(page, 'Export…').click();
  const done = page.getByRole('heading', { name: `Exported ${basename(path)}` });
  await expect(done.or(page.getByText('did not work'))).toBeVisible(UNTIL_DONE);
  await expect(page.getByText('did not work')).toHaveCount(0);
  const title = await page.getByRole('heading', { name: 'Send the folder' }).innerText();
  const sent = join(dirname(path), title.replace('Send the folder', '').trim());
  for (const name of readdirSync(sent).filter((name) => name.startsWith(`${parse(path).name}.`))) {
    copyFileSync(join(sent, name), join(dirname(path), name));
  }
  return sent;
}

/** Clicks the buttons that lead to a Save dialog, and waits until the file is there. */
export async function saveWith(app: App, path: string, ...buttons: string[]) {
  await app.willSave(path);
  for (const name of buttons) await button(app.page, name).click();
  await expect(app.page.getByText(`Saved ${basename(path)}.`)).toBeVisible();
}

export const saveReportPdf = (app: App, path: string) => saveWith(app, path, 'Save report as PDF…');

/** Fills one of the Verify page's slots. */
export async function chooseToVerify(app: App, slot: string, path: string) {
  await app.willOpen(path);
  await button(app.page, `Choose the ${slot}`).click();
  await expect(button(app.page, `Remove the ${slot}`)).toBeVisible();
}
