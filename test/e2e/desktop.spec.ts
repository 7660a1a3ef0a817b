import { execFile } from 'node:child_process';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { commandFor, expect, test, type App } from './support/launch.ts';
import { anonymize, button, exportRelease, goTo, heading } from './support/steps.ts';
import { openFile, saveReportPdf } from './support/steps.ts';
import { KEY, people, writeCsv } from './support/tables.ts';

const recentNames = ({ page }: App) =>
  page.evaluate(async () => (await window.spectral.recentFiles()).map((file) => file.name));

const closeWindow = ({ electron }: App) =>
  electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());

const boundsOf = ({ electron }: App) =>
  electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());

async function shown(app: App, kind: string) {
  return (await app.dialogsShown())
    .filter((each) => each.kind === kind)
    .map((each) => each.options);
}

test('a file opens at launch, and from a second launch in the same window', async ({
  launch,
  folder,
}) => {
  const app = await launch({ args: [writeCsv(folder, 'första våg.csv', people(50))] });
  await expect(heading(app.page)).toHaveText('första våg.csv');

  writeCsv(folder, 'second.csv', people(60));
  const { executablePath, args } = commandFor(app.dataFolder, { args: ['second.csv'] });
  await promisify(execFile)(executablePath, args, { cwd: folder });
  await expect(heading(app.page)).toHaveText('second.csv');
});

test('a file that is dropped on the window opens', async ({ page, folder }) => {
  await expect(heading(page)).toBeVisible();
  const devTools = await page.context().newCDPSession(page);
  const files = [writeCsv(folder, 'dropped.csv', people(50))];
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
    await devTools.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
  await expect(heading(page)).toHaveText('dropped.csv');
});

test('recent files outlast the app, open from the menu, and can be cleared', async ({
  launch,
  folder,
}) => {
  const first = await launch();
  await expect(heading(first.page)).toBeVisible();
  expect(await first.isMenuEnabled('save-recipe')).toBe(false);
  for (const name of ['a.csv', 'b.csv', 'c.csv', 'a.csv']) {
    await openFile(first, writeCsv(folder, name, people(50)));
  }
  expect(await first.isMenuEnabled('save-recipe')).toBe(true);
  await first.close();

  renameSync(join(folder, 'b.csv'), join(folder, 'moved.csv'));
  const app = await launch();
  expect(await recentNames(app)).toEqual(['a.csv', 'c.csv']);
  await app.menu('recent-1');
  await expect(heading(app.page)).toHaveText('c.csv');
  await app.close();

  const last = await launch();
  await expect(button(last.page, 'c.csv')).toBeVisible();
  await last.menu('clear-recent');
  await expect(button(last.page, 'c.csv')).toBeHidden();
  expect(await last.isMenuEnabled('recent-0')).toBeUndefined();
  await last.close();
  expect(readFileSync(join(app.dataFolder, 'settings.json'), 'utf8')).not.toContain('.csv');
});

test('the window and the theme are as they were left', async ({ launch }) => {
  const first = await launch();
  // A window is pulled back into a screen that it does not fit, and a hosted runner's is small.
  const { x, y, width, height } = await first.electron.evaluate(
    ({ screen }) => screen.getPrimaryDisplay().workArea,
  );
  const wanted = {
    x: x + 2,
    y: y + 2,
    width: Math.min(1010, width - 4),
    height: Math.min(700, height - 4),
  };
  await first.electron.evaluate(
    ({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to),
    wanted,
  );
  await expect.poll(async () => (await boundsOf(first)).width).toBe(wanted.width);
  await first.page.evaluate(() => window.spectral.setPreferences({ theme: 'dark', signer: '' }));
  const bounds = await boundsOf(first);
  await first.close();

  const app = await launch();
  expect(await boundsOf(app)).toEqual(bounds);
  const isDark = () => matchMedia('(prefers-color-scheme: dark)').matches;
  expect(await app.page.evaluate(isDark)).toBe(true);
});

test('closing asks first while a release has not been exported', async ({ app, folder }) => {
  await openFile(app, writeCsv(folder, 'people.csv', people(400)));
  await anonymize(app, { key: KEY });

  await app.willAnswer('Keep open');
  await closeWindow(app);
  await app.willAnswer('Keep open');
  await app.electron.evaluate(({ app }) => app.quit());
  const warning = { message: expect.stringContaining('without exporting') };
  await expect.poll(() => shown(app, 'message')).toMatchObject([warning, warning]);

  // No answer is left, so another warning would keep the window open.
  await exportRelease(app, join(folder, 'release.csv'));
  await Promise.all([app.electron.waitForEvent('close'), closeWindow(app)]);
});

test('a release is shown in its folder, and its report is an A4 PDF', async ({ app, folder }) => {
  await openFile(app, writeCsv(folder, 'people.csv', people(400)));
  await anonymize(app, { key: KEY });
  const sent = await exportRelease(app, join(folder, 'release.csv'));
  await button(app.page, 'Show in folder').first().click();
  await expect.poll(() => shown(app, 'folder')).toEqual([{ path: join(sent, 'release.csv') }]);

  await saveReportPdf(app, join(folder, 'report.pdf'));
  const pdf = readFileSync(join(folder, 'report.pdf'), 'latin1');
  const [, width, height] = /\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/.exec(pdf)!.map(Number);
  expect([width, height].map((points) => Math.round((points / 72) * 25.4))).toEqual([210, 297]);
  expect(pdf.match(/\/Type \/Page\b/g)!.length).toBeGreaterThan(1);
  const windows = await app.electron.evaluate(
    ({ BrowserWindow }) => BrowserWindow.getAllWindows().length,
  );
  expect(windows).toBe(1);
});

test('a name typed without its ending replaces no file unasked', async ({ app, folder }) => {
  writeFileSync(join(folder, 'taken.json'), '');
  const pick = async (typed: string) => {
    await app.willSave(join(folder, typed));
    return app.page.evaluate(() => window.spectral.pickTarget('recipe', 'people.json'));
  };
  expect(await pick('free')).toMatchObject({ name: 'free.json' });
  expect(await pick('taken')).toBeNull();
  await app.willAnswer('Replace');
  expect(await pick('taken')).toMatchObject({ name: 'taken.json' });
});

test('Undo and Redo in the menu edit a text field that has the focus', async ({ app, folder }) => {
  await openFile(app, writeCsv(folder, 'people.csv', people(400)));
  await anonymize(app);
  await goTo(app.page, 'Export');
  const purpose = app.page.getByLabel('Purpose');
  await purpose.pressSequentially('x');
  await app.menu('undo');
  await expect(purpose).toHaveValue('');
  await app.menu('redo');
  await expect(purpose).toHaveValue('x');
});

test('the notices name what is bundled, and nothing else', async ({ app, page }) => {
  await expect(heading(page)).toBeVisible();
  await app.menu('notices');
  const notices = page.getByLabel('Third-party notices');
  const direct = ['Electron', 'svelte', 'chart.js', '@e965/xlsx', 'zod', 'fontsource', 'ml-matrix'];
  for (const name of [...direct, 'is-any-array', 'ml-array-rescale', 'ml-array-max']) {
    await expect(notices).toContainText(name);
  }
  await expect(notices).toContainText('Permission is hereby granted');
  await expect(notices).not.toContainText('commander');
});

test('Cancel works on an engine that hangs, and its files stay open to the next', async ({
  app,
  folder,
}) => {
  test.skip(process.platform === 'win32', 'Windows has no signal that freezes a process.');
  await app.willOpen(writeCsv(folder, 'people.csv', people(50)));
  const { token } = await app.page.evaluate(() => window.spectral.pickFile('source'));
  const frozen = await app.enginePid();
  process.kill(frozen, 'SIGSTOP');

  const events = await app.page.evaluate(async (token) => {
    const { spectral } = window;
    const open = (callId) => spectral.call(callId, 'openSource', { token, reading: {} });
    const restart = new Promise((resolve) => spectral.onEngineRestart(resolve));
    const hanging = open(1000);
    spectral.cancel(1000);
    return [await hanging, await restart, await open(1001)];
  }, token);
  expect(events).toMatchObject([{ failure: { kind: 'cancelled' } }, 'cancelled', { ok: true }]);
  await expect(() => expect(() => process.kill(frozen, 0)).toThrow('ESRCH')).toPass();
});

test('a page that crashes can be started again', async ({ app }) => {
  await expect(heading(app.page)).toBeVisible();
  await app.willAnswer('Start again');
  const outcome = await app.electron.evaluate(async ({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    process.kill(contents.getOSProcessId(), 'SIGKILL');
    await new Promise((resolve) => contents.once('did-finish-load', resolve));
    return contents.executeJavaScript("spectral.call(1000, 'parseKey', { text: '0'.repeat(64) })");
  });
  expect(outcome).toMatchObject({ ok: true });
  expect(await shown(app, 'message')).toMatchObject([{ message: 'The window stopped working.' }]);
});
