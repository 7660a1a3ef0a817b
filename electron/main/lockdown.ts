import { app, type Session, type WebContents, type WebPreferences } from 'electron';
import { forbidConnections } from '../engine/forbid-connections.ts';
import { SCHEME } from './page-protocol.ts';

/** What every window of the app has in common. */
export const LOCKED_PREFERENCES: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  webgl: false,
  spellcheck: false,
};

const SWITCHES: [name: string, value?: string][] = [
  // No name or address resolves. This also stops what no request filter sees, such as WebRTC.
  ['host-resolver-rules', 'MAP * ~NOTFOUND'],
  ['no-proxy-server'],
  ['disable-background-networking'],
  ['disable-component-update'],
];

/** Shuts the network, navigation and permissions for every session and page. Call before ready. */
export function setupLockdown(): void {
  for (const [name, value] of SWITCHES) {
    if (value) app.commandLine.appendSwitch(name, value);
    else app.commandLine.appendSwitch(name);
  }
  forbidConnections();
  app.on('session-created', lockSession);
  app.on('web-contents-created', (_event, contents) => lockContents(contents));
  app.on('ready', () =>
    app.configureHostResolver({ enableBuiltInResolver: false, secureDnsMode: 'off' }),
  );
}

function lockSession(session: Session): void {
  session.webRequest.onBeforeRequest(({ url }, respond) =>
    respond({ cancel: !url.startsWith(`${SCHEME}://`) && !url.startsWith('devtools://') }),
  );
  // Electron approves a permission unless both handlers deny it.
  session.setPermissionRequestHandler((_contents, _permission, respond) => respond(false));
  session.setPermissionCheckHandler(() => false);
  session.setDevicePermissionHandler(() => false);
  session.on('will-download', (event) => event.preventDefault());
  // With any language left, Electron fetches its dictionary even if spell checking is off.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
}

function lockContents(contents: WebContents): void {
  contents.on('will-navigate', (event) => event.preventDefault());
  contents.on('will-frame-navigate', (event) => event.preventDefault());
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
  contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
}
