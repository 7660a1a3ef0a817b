import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFolder } from '../../electron/tooling/system.ts';
import { expect, test } from './support/launch.ts';

const PAGE_URL = 'spectral://app/index.html';

test('the page is sandboxed, and has the bridge but nothing of Node', async ({ app, page }) => {
  const preferences = await app.electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents().map((contents) => contents.getLastWebPreferences()),
  );
  expect(preferences).toMatchObject([
    { sandbox: true, contextIsolation: true, nodeIntegration: false, webSecurity: true },
  ]);
  expect(page.url()).toBe(PAGE_URL);
  const names = ['spectral', 'require', 'process', 'Buffer', 'ipcRenderer'];
  expect(await page.evaluate((names) => names.filter((name) => name in window), names)).toEqual([
    'spectral',
  ]);
});

test('markup that gets into the page runs no script and applies no style', async ({ page }) => {
  await page.evaluate(() => {
    window.refused = new Set();
    addEventListener('securitypolicyviolation', (event) =>
      window.refused.add(`${event.effectiveDirective} ${event.blockedURI}`),
    );
    const script = document.createElement('script');
    script.textContent = 'window.ran = true';
    document.body.append(script);
    document.body.insertAdjacentHTML(
      'beforeend',
      '<img src="data:," onerror="window.ran = true"><style>body { display: none }</style>',
    );
    setTimeout('window.ran = true');
  });
  await expect
    .poll(() => page.evaluate(() => [...window.refused].sort()))
    .toEqual([
      'script-src eval',
      'script-src-attr inline',
      'script-src-elem inline',
      'style-src-elem inline',
    ]);
  expect(await page.evaluate(() => window.ran)).toBeUndefined();
});

test('the page can neither leave nor open a window', async ({ app, page }) => {
  expect(await page.evaluate((url) => window.open(url), PAGE_URL)).toBeNull();

  await app.electron.evaluate(({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    globalThis.attempts = [];
    contents.on('will-frame-navigate', (event) => globalThis.attempts.push(event.defaultPrevented));
  });
  await page.evaluate((url) => void (location.href = `${url}?elsewhere`), PAGE_URL);
  await expect.poll(() => app.electron.evaluate(() => globalThis.attempts)).toEqual([true]);
  expect(await page.evaluate(() => location.href)).toBe(PAGE_URL);
  expect(app.electron.windows()).toHaveLength(1);
});

test('every permission is denied, whether asked for or looked up', async ({ page }) => {
  const states = await page.evaluate(async () => {
    const names = ['camera', 'microphone', 'geolocation', 'notifications', 'clipboard-read'];
    const lookUp = async (name) => (await navigator.permissions.query({ name })).state;
    return Promise.all([Notification.requestPermission(), ...names.map(lookUp)]);
  });
  expect(states).toEqual(Array(6).fill('denied'));
});

test('the main process refuses a wrong payload', async ({ app, page }) => {
  const answers = await page.evaluate(() => {
    const { spectral } = window;
    const calls = [
      spectral.pickFile('everything'),
      spectral.pickTarget('source', 'a.csv'),
      spectral.call(-1, 'parseKey', { text: '' }),
      spectral.setPreferences({ theme: 'dark', signer: '', recentFiles: ['a.csv'] }),
    ];
    return Promise.all(calls.map((call) => call.catch((error) => error.message)));
  });
  expect(answers).toEqual(Array(4).fill(expect.stringContaining('invalid payload')));
  expect(await app.dialogsShown()).toEqual([]);
});

test('the main process refuses any window but its own', async ({ app }) => {
  const preload = join(projectFolder, 'out', 'preload', 'index.cjs');
  const answer = await app.electron.evaluate(
    async ({ BrowserWindow }, { preload, url }) => {
      const { session } = BrowserWindow.getAllWindows()[0].webContents;
      const other = new BrowserWindow({ show: false, webPreferences: { preload, session } });
      await other.loadURL(url);
      return other.webContents.executeJavaScript('spectral.preferences().catch((e) => e.message)');
    },
    { preload, url: PAGE_URL },
  );
  expect(answer).toContain('unknown sender');
});

test('a File that the page makes up gives it no file', async ({ page, folder }) => {
  const path = join(folder, 'private.csv');
  writeFileSync(path, 'a,b\n1,2\n');
  const picked = await page.evaluate((path) => {
    const forgeries = [
      path,
      { path, name: 'private.csv' },
      new File([], path),
      Object.defineProperty(new File([], 'private.csv'), 'path', { value: path }),
      Object.create(File.prototype, { path: { value: path, enumerable: true } }),
    ];
    return Promise.all(forgeries.map((file) => window.spectral.dropFile(file)));
  }, path);
  expect(picked).toEqual(Array(5).fill(null));
  expect(await page.evaluate(() => window.spectral.recentFiles())).toEqual([]);
});
