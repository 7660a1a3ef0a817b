import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { outputOf, run, SetupError } from '../../../electron/tooling/system.ts';
import { getWindowsNode } from './windows-node.ts';

/** Gives the tests a command that starts Node as a Windows program. Or else it throws. */
export default function globalSetup({ provide }: TestProject) {
  if (process.platform === 'win32') {
    provide('windowsNode', { command: [process.execPath], env: {} });
    return;
  }
  if (outputOf('wine', ['--version']) === null) {
    throw new SetupError(
      'These tests need Wine. On Debian, run this line, then try again:\n\n' +
        '  sudo apt-get update && sudo apt-get install --no-install-recommends wine wine64\n',
    );
  }
  const command = ['wine', getWindowsNode()];
  const env = {
    WINEPREFIX: mkdtempSync(join(tmpdir(), 'spectral-wine-')),
    WINEDEBUG: '-all',
    // No offer to download Mono or Gecko, no entries in the user's menus, and no windows.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    DISPLAY: '',
    // Wine takes the encoding of file names from the locale.
    LC_ALL: 'C.UTF-8',
  };
  const options = { env: { ...process.env, ...env }, stdio: 'ignore' } as const;
  const tearDown = () => {
    // Each prefix has a server of its own, so this ends no other Wine program.
    spawnSync('wineserver', ['--kill'], options);
    spawnSync('wineserver', ['--wait'], options);
    rmSync(env.WINEPREFIX, { recursive: true, force: true });
  };
  try {
    // A server that stays between programs saves each of them Wine's start.
    run('wineserver', ['--persistent=60'], options);
    run('wine', ['winecfg', '-v', 'win10'], options);
  } catch (error) {
    tearDown();
    throw error;
  }
  provide('windowsNode', { command, env });
  return tearDown;
}
