// eslint-disable-next-line @typescript-eslint/no-restricted-imports -- Imported to be shut.
import { Socket } from 'node:net';

/**
 * Node has a network stack of its own, which Chromium's blocks do not reach. The product never uses
 * it; this stops a library that would. HTTP, TLS and `fetch` all connect through here. It holds for
 * the calling thread only.
 */
export function forbidConnections(): void {
  Socket.prototype.connect = () => {
    throw new Error('Spectral Anonymizer makes no connections.');
  };
}
