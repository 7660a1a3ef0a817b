import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { expect, test as base, type App } from './support/launch.ts';
import { anonymize, exportRelease, heading, openSample, saveReportPdf } from './support/steps.ts';
import { KEY } from './support/tables.ts';

interface Loopback {
  /** Host and port, for TCP and for UDP. */
  tcp: string;
  udp: string;
  /** Fails unless the first thing that the server ever hears is this test's own knock. */
  expectUnreached(): Promise<void>;
}

const test = base.extend<{ server: Loopback }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern for dependencies.
  server: async ({}, use) => {
    const heard: string[] = [];
    const tcp = createServer((_, response) => response.end()).listen(0, '127.0.0.1');
    const udp = createSocket('udp4').bind(0, '127.0.0.1');
    tcp.on('connection', () => heard.push('tcp'));
    udp.on('message', () => heard.push('udp'));
    await Promise.all([once(tcp, 'listening'), once(udp, 'listening')]);
    const tcpAddress = `127.0.0.1:${(tcp.address() as AddressInfo).port}`;
    await use({
      tcp: tcpAddress,
      udp: `127.0.0.1:${udp.address().port}`,
      async expectUnreached() {
        await fetch(`http://${tcpAddress}/`);
        udp.send('knock', udp.address().port, '127.0.0.1');
        await once(udp, 'message');
        expect(heard).toEqual(['tcp', 'udp']);
      },
    });
    tcp.close().closeAllConnections();
    udp.close();
  },
});

test('the page cannot reach a server on this machine', async ({ page, server }) => {
  const reached = await page.evaluate(
    async ({ tcp, udp }) => {
      const url = `http://${tcp}/`;
      const opens = (target) =>
        new Promise((resolve) => {
          target.onload = target.onopen = () => resolve(true);
          target.onerror = () => resolve(false);
        });
      const add = (tag, properties) =>
        document.body.appendChild(Object.assign(document.createElement(tag), properties));

      // None of these reports back; the server is the witness.
      add('link', { rel: 'preconnect', href: url });
      add('link', { rel: 'prefetch', href: url });
      add('iframe', { src: url });
      navigator.sendBeacon(url, 'rows');
      window.open(url);

      // No content security policy covers WebRTC.
      const turn = { urls: `turn:${tcp}?transport=tcp`, username: 'a', credential: 'b' };
      const peer = new RTCPeerConnection({ iceServers: [{ urls: `stun:${udp}` }, turn] });
      peer.createDataChannel('rows');
      await peer.setLocalDescription();
      await new Promise((resolve) => setTimeout(resolve, 2000));

      const attempts = [
        () => fetch(url, { mode: 'no-cors' }),
        () => import(url),
        () => opens(new WebSocket(`ws://${tcp}/`)),
        () => opens(new EventSource(url)),
        () => opens(add('img', { src: url })),
        () => opens(add('link', { rel: 'stylesheet', href: url })),
      ];
      return Promise.all(
        attempts.map((attempt) =>
          Promise.resolve()
            .then(attempt)
            .catch(() => false),
        ),
      );
    },
    { tcp: server.tcp, udp: server.udp },
  );
  expect(reached).toEqual(Array(6).fill(false));
  await server.expectUnreached();
});

/** Asks Chromium for `url` from the main process, where no content security policy applies. */
function fetchInMain(app: App, url: string, { filter }: { filter: boolean }) {
  return app.electron.evaluate(
    ({ session }, { url, filter }) => {
      const sessions = [session.defaultSession, session.fromPartition('page')];
      if (!filter) for (const each of sessions) each.webRequest.onBeforeRequest(null);
      return Promise.all(sessions.map((each) => each.fetch(url).catch((error) => error.message)));
    },
    { url, filter },
  );
}

test('nor can the main process, and each block holds by itself', async ({ app, server }) => {
  const url = `http://${server.tcp}/`;
  expect(await fetchInMain(app, url, { filter: true })).toEqual(
    Array(2).fill('net::ERR_BLOCKED_BY_CLIENT'),
  );
  expect(await fetchInMain(app, url, { filter: false })).toEqual(
    Array(2).fill('net::ERR_NAME_NOT_RESOLVED'),
  );
  await expect(
    app.electron.evaluate((_, url) => void process.mainModule!.require('http').get(url), url),
  ).rejects.toThrow('makes no connections');
  await server.expectUnreached();
});

/** Every request, look-up and socket in Chromium's own log, which covers all its processes. */
function attemptsIn(netLog: string): string[] {
  const { constants, events } = JSON.parse(readFileSync(netLog, 'utf8'));
  const names = new Map(Object.entries(constants.logEventTypes).map(([name, id]) => [id, name]));
  const isAttempt = /^(URL_REQUEST_|HOST_RESOLVER_|DNS_TRANSACTION|PAC_|WPAD_|TCP_|UDP_|SOCKET_)/;
  return events
    .filter(({ type }) => isAttempt.test(names.get(type)!))
    .map(({ type, params }) => `${names.get(type)} ${params?.url ?? params?.host ?? ''}`);
}

/** Notes what the page's policy or the request filter stops before Chromium could log it. */
async function watchForBlocked(app: App) {
  const blocked: string[] = [];
  app.page.on('console', (message) => {
    if (message.text().includes('Content Security Policy')) blocked.push(message.text());
  });
  await app.electron.evaluate(({ app, session }) => {
    globalThis.blocked = [];
    const watch = (each) =>
      each.webRequest.onErrorOccurred(({ url }) => globalThis.blocked.push(url));
    [session.defaultSession, session.fromPartition('page')].forEach(watch);
    app.on('session-created', watch);
  });
  return async () => [...blocked, ...(await app.electron.evaluate(() => globalThis.blocked))];
}

test('the watch for attempts sees those that fail', async ({ launch, folder, server }) => {
  const netLog = join(folder, 'net-log.json');
  const url = `http://${server.tcp}/`;
  const app = await launch({ args: [`--log-net-log=${netLog}`] });
  const blocked = await watchForBlocked(app);

  await app.page.evaluate((url) => fetch(`${url}page`).catch(() => {}), url);
  await fetchInMain(app, `${url}filtered`, { filter: true });
  await fetchInMain(app, `${url}unfiltered`, { filter: false });
  expect((await blocked()).join()).toContain(`${url}page`);
  expect(await blocked()).toContain(`${url}filtered`);
  await app.close();
  expect(attemptsIn(netLog)).toContain(`URL_REQUEST_START_JOB ${url}unfiltered`);
});

test('a whole run attempts no connection', async ({ launch, folder }) => {
  const netLog = join(folder, 'net-log.json');
  const app = await launch({ args: [`--log-net-log=${netLog}`] });
  const blocked = await watchForBlocked(app);

  await openSample(app);
  await anonymize(app, { key: KEY });
  await exportRelease(app, join(folder, 'release.xlsx'));
  await saveReportPdf(app, join(folder, 'report.pdf'));
  await app.menu('help');
  await expect(heading(app.page)).toContainText('Help');

  expect(await blocked()).toEqual([]);
  await app.close();
  expect(attemptsIn(netLog)).toEqual([]);
});
