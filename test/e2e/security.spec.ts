import { mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { projectFolder } from '../../electron/tooling/system.ts';
import { expect, test } from './support/launch.ts';
import { anonymize, exportRelease, openFile, saveReportPdf } from './support/steps.ts';
import { KEY, people, writeCsv } from './support/tables.ts';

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

test('the engine takes neither a path nor a token of another purpose', async ({ app, folder }) => {
  const path = writeCsv(folder, 'people.csv', people(50));
  await app.willOpen(path);
  await app.willOpen(path);
  const outcomes = await app.page.evaluate(async (path) => {
    const { spectral } = window;
    const picked = [await spectral.pickFile('recipe'), await spectral.pickFile('source')];
    const tokens = [path, ...picked.map((file) => file.token)];
    const open = (token, callId) =>
      spectral.call(1000 + callId, 'openSource', { token, reading: {} });
    return Promise.all(tokens.map(open));
  }, path);
  const refused = { failure: { message: expect.stringContaining('not picked') } };
  expect(outcomes).toMatchObject([refused, refused, { ok: true }]);
  expect(JSON.stringify(outcomes)).not.toContain(basename(folder));
});

test('a whole run leaves no cell in a log, a temp file or its data', async ({ launch, folder }) => {
  const secret = 'QXZ-PRIVATE';
  const rows = people(400).map((row, at) => [at === 0 ? 'Name' : `${secret}-${at}`, ...row]);
  const temp = join(folder, 'temp');
  mkdirSync(temp);
  const app = await launch({
    args: ['--enable-logging=stderr'],
    env: { TMPDIR: temp, TEMP: temp, TMP: temp },
  });
  let log = '';
  for (const stream of [app.electron.process().stdout!, app.electron.process().stderr!]) {
    stream.on('data', (text) => (log += text));
  }

  await openFile(app, writeCsv(folder, 'people.csv', rows));
  await expect(app.page.getByText(`${secret}-1`, { exact: true })).toBeVisible();
  await anonymize(app, { key: KEY });
  await exportRelease(app, join(folder, 'release.xlsx'));
  await saveReportPdf(app, join(folder, 'report.pdf'));
  const tempWhileRunning = filesHolding(secret, temp);
  await app.close();

  expect(log).not.toContain(secret);
  expect([...tempWhileRunning, ...filesHolding(secret, app.dataFolder)]).toEqual([]);
  expect(filesHolding(secret, folder)).toEqual(['people.csv']);
});

function filesHolding(text: string, folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => {
    if (!statSync(join(folder, name), { throwIfNoEntry: false })?.isFile()) return false;
    const bytes = readFileSync(join(folder, name));
    return bytes.includes(text) || bytes.includes(text, 0, 'utf16le');
  });
}
