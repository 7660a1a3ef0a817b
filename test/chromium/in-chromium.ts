import { chromium, type Page } from '@playwright/test';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { pageResponse } from '../../electron/main/page-response.ts';
import { projectFolder } from '../../electron/tooling/system.ts';
import { App, test as base } from '../e2e/support/launch.ts';

function findChromium() {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const onPath = ['chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  const path = process.env.CHROMIUM || onPath.find((each) => existsSync(each));
  if (!path)
    throw new Error('Chromium is not on the PATH. Install it, or set CHROMIUM to its path.');
  return path;
}

/** The built page as the app serves it, its content security policy included. */
async function servePage() {
  const server = createServer(async ({ url }, response) => {
    // A browser asks for this by itself.
    if (url === '/favicon.ico') return void response.writeHead(204).end();
    const served = await pageResponse(join(projectFolder, 'out/renderer'), `spectral://app${url}`);
    response.writeHead(served.status, Object.fromEntries(served.headers));
    response.end(Buffer.from(await served.arrayBuffer()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Gives `page` the app's own bridge, and so its main process and engine. Only progress is heard. */
async function lendBridge(appPage: Page, page: Page) {
  await page.exposeFunction('askApp', (name: string, args: unknown[]) =>
    appPage.evaluate(({ name, args }) => window.spectral[name](...args), { name, args }),
  );
  await appPage.exposeFunction('tellPage', (detail: unknown) =>
    page.evaluate((detail) => dispatchEvent(new CustomEvent('onProgress', { detail })), detail),
  );
  const names = await appPage.evaluate(() => {
    window.spectral.onProgress((progress) => void window.tellPage(progress));
    return Object.keys(window.spectral);
  });
  await page.addInitScript((names) => {
    const listen = (name: string) => (listener) => {
      const hear = ({ detail }: CustomEvent) => listener(detail);
      addEventListener(name, hear);
      return () => removeEventListener(name, hear);
    };
    const ask =
      (name: string) =>
      (...args: unknown[]) =>
        window.askApp(name, args);
    window.spectral = Object.fromEntries(
      names.map((name) => [name, (name.startsWith('on') ? listen : ask)(name)]),
    );
  }, names);
}

/** `app.page` is in Chromium. The menu still belongs to the app's own window, so tests use buttons. */
export const test = base.extend<{ complaints: string[] }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
  complaints: ({}, use) => use([]),
  app: async ({ launch, complaints }, use) => {
    const real = await launch();
    const server = await servePage();
    const browser = await chromium.launch({ executablePath: findChromium() });
    try {
      console.log(`The page runs in Chromium ${browser.version()}.`);
      const page = await browser.newPage({ viewport: { width: 1280, height: 860 } });
      page.on('pageerror', (error) => complaints.push(error.message));
      page.on(
        'console',
        (message) => message.type() === 'error' && complaints.push(message.text()),
      );
      await lendBridge(real.page, page);
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html`);
      await use(new App(real.electron, page, real.dataFolder));
    } finally {
      await browser.close();
      server.close();
    }
  },
});
