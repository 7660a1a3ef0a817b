import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { getElectron } from '../../../electron/tooling/get-electron.ts';
import { prepareLinux } from '../../../electron/tooling/linux-setup.ts';
import { hasDisplay } from '../../../electron/tooling/system.ts';

/** Gets Electron and a display for the tests, which inherit this environment. Or else it throws. */
export default async function globalSetup() {
  const { executable } = getElectron();
  prepareLinux(executable);
  process.env.ELECTRON_UNDER_TEST = executable;
  if (hasDisplay) return;

  // Xvfb picks a free display, and writes its number to descriptor 3 once it is ready.
  const options = ['-displayfd', '3', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp'];
  const xvfb = spawn('Xvfb', [...options, '-noreset'], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe'],
  });
  const [display] = await once(xvfb.stdio[3] as Readable, 'data', {
    signal: AbortSignal.timeout(60_000),
  });
  process.env.DISPLAY = `:${String(display).trim()}`;
  return () => void xvfb.kill();
}
