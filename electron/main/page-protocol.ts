import { protocol, session, type Session } from 'electron';
import { join } from 'node:path';
import { pageResponse } from './page-response.ts';

export const SCHEME = 'spectral';
export const PAGE_URL = `${SCHEME}://app/index.html`;

/** Call before ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true } },
  ]);
}

/** The window's session. It lives in memory, so the page leaves no cache or storage on the disk. */
export function createPageSession(): Session {
  const pageSession = session.fromPartition('page');
  const folder = join(__dirname, '..', 'renderer');
  pageSession.protocol.handle(SCHEME, ({ url }) => pageResponse(folder, url));
  return pageSession;
}
