import { _electron, test as base, expect } from '@playwright/test';
import type { ElectronApplication, Page } from '@playwright/test';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isRoot, projectFolder } from '../../../electron/tooling/system.ts';

interface LaunchOptions {
  /** More arguments: a file to open, or switches. */
  args?: string[];
  env?: Record<string, string>;
  /** A packaged app to run in place of the checkout. */
  packaged?: string;
}

/** The real app, with its native dialogs replaced from outside. */
export class App {
  constructor(
    readonly electron: ElectronApplication,
    readonly page: Page,
    readonly dataFolder: string,
  ) {}

  /** The next Open dialog gives `path`. Answers queue up; with none left, a dialog is cancelled. */
  willOpen(path: string) {
    return this.queueAnswer('open', path);
  }

  willSave(path: string) {
    return this.queueAnswer('save', path);
  }

  /** The next message box is answered with the button of this label. */
  willAnswer(button: string) {
    return this.queueAnswer('message', button);
  }

  /** The native dialogs so far, and each "Show in folder", with the options that they were given. */
  dialogsShown() {
    return this.electron.evaluate(() => globalThis.nativeStubs.shown);
  }

  /** Chooses an item of the native menu: a `MenuCommand`, `recent-0` or `clear-recent`. */
  async menu(id: string) {
    await expect.poll(() => this.isMenuEnabled(id), `menu item ${id}`).toBe(true);
    await this.electron.evaluate(({ Menu }, id) => {
      Menu.getApplicationMenu()!.getMenuItemById(id)!.click();
    }, id);
  }

  isMenuEnabled(id: string) {
    return this.electron.evaluate(
      ({ Menu }, id) => Menu.getApplicationMenu()?.getMenuItemById(id)?.enabled,
      id,
    );
  }

  /** Sets the size of the page itself. */
  async resize(width: number, height: number) {
    const window = await this.electron.browserWindow(this.page);
    await window.evaluate((window, [w, h]) => window.setContentSize(w, h), [width, height]);
    await this.page.waitForFunction((width) => innerWidth === width, width);
  }

  async enginePid() {
    let pid: number | undefined;
    const find = async () => {
      const processes = await this.electron.evaluate(({ app }) => app.getAppMetrics());
      pid = processes.find(({ serviceName }) => serviceName === 'node.mojom.NodeService')?.pid;
      return pid;
    };
    await expect.poll(find, "the engine's process").toBeDefined();
    return pid!;
  }

  /** Ends the engine's process as the system would when memory runs out. */
  async killEngine() {
    process.kill(await this.enginePid(), 'SIGKILL');
  }

  /** Quits, giving up any unexported release. */
  async close() {
    if (this.page.isClosed()) return;
    await this.willAnswer('Close without exporting');
    await this.electron.close();
  }

  private queueAnswer(kind: DialogKind, answer: string) {
    return this.electron.evaluate(
      (_, { kind, answer }) => void globalThis.nativeStubs.answers[kind].push(answer),
      { kind, answer },
    );
  }
}

type DialogKind = 'open' | 'save' | 'message';

declare global {
  var nativeStubs: {
    answers: Record<DialogKind, string[]>;
    shown: { kind: DialogKind | 'folder'; options: Record<string, unknown> }[];
  };
}

/**
 * Runs in the main process. Playwright gets the `electron` module with `process.getBuiltinModule`,
 * which the fallback's Node lacks, and passes on the resulting error in the module's place.
 */
function mendElectronHandle(handle: object) {
  if (!('app' in handle)) Object.setPrototypeOf(handle, process.mainModule!.require('electron'));
}

/** Runs in the main process. */
function stubNativeDialogs({ dialog, shell }: typeof Electron.CrossProcessExports) {
  const stubs = (globalThis.nativeStubs = {
    answers: { open: [], save: [], message: [] },
    shown: [],
  } as typeof nativeStubs);
  const answer = (kind: DialogKind, options: object) => {
    stubs.shown.push({ kind, options: { ...options } });
    return stubs.answers[kind].shift();
  };
  Object.assign(dialog, {
    async showOpenDialog(_window: unknown, options: object) {
      const path = answer('open', options);
      return { canceled: !path, filePaths: path ? [path] : [] };
    },
    async showSaveDialog(_window: unknown, options: object) {
      const path = answer('save', options);
      return { canceled: !path, filePath: path ?? '' };
    },
    async showMessageBox(_window: unknown, options: Electron.MessageBoxOptions) {
      const button = answer('message', options);
      return { response: button ? options.buttons?.indexOf(button) : options.cancelId };
    },
  });
  shell.showItemInFolder = (path) => void stubs.shown.push({ kind: 'folder', options: { path } });
}

/** The program and arguments that start the app on `dataFolder`. */
export function commandFor(dataFolder: string, { args = [], packaged }: LaunchOptions = {}) {
  const switches = [`--user-data-dir=${dataFolder}`, ...(isRoot ? ['--no-sandbox'] : [])];
  return {
    executablePath: packaged ?? process.env.ELECTRON_UNDER_TEST!,
    args: [...(packaged ? [] : [projectFolder]), ...switches, ...args],
  };
}

async function launchApp(dataFolder: string, options?: LaunchOptions) {
  const electron = await _electron.launch({
    ...commandFor(dataFolder, options),
    env: { ...process.env, ...options?.env },
    chromiumSandbox: !isRoot,
    // Leaves light and dark to the app; Playwright would otherwise force light.
    colorScheme: null,
  });
  await electron.evaluate(mendElectronHandle);
  await electron.evaluate(stubNativeDialogs);
  const page = await electron.firstWindow();
  await page.waitForURL('spectral://app/**');
  return new App(electron, page, dataFolder);
}

interface Fixtures {
  /** An empty folder outside the checkout, for this test's files. */
  folder: string;
  /** Starts the app. Within one test, every launch has the same data folder, at first empty. */
  launch: (options?: LaunchOptions) => Promise<App>;
  app: App;
}

async function withTemporaryFolder(use: (folder: string) => Promise<void>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'spectral-e2e-')));
  await use(folder);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export const test = base.extend<Fixtures & { dataFolder: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
  folder: ({}, use) => withTemporaryFolder(use),
  // eslint-disable-next-line no-empty-pattern
  dataFolder: ({}, use) => withTemporaryFolder(use),
  launch: async ({ dataFolder }, use) => {
    const apps: App[] = [];
    await use(async (options) => {
      const app = await launchApp(dataFolder, options);
      apps.push(app);
      return app;
    });
    for (const app of apps) await app.close();
  },
  app: async ({ launch }, use) => use(await launch()),
  page: ({ app }, use) => use(app.page),
});

export { expect };
