import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { FALLBACK_VERSION, getFallbackElectron } from './fallback-electron.ts';
import { isLinux, SetupError } from './system.ts';

const require = createRequire(import.meta.url);

export interface ElectronBinary {
  readonly executable: string;
  readonly isFallback: boolean;
}

const FALLBACK_NOTICE = `
Notice: the official Electron could not be downloaded, so Electron ${FALLBACK_VERSION} from a third
party's npm package stands in. It is old: use it for tests and for trying this checkout, never for
real data or for a build that you pass on. See docs/building.md.
`;

/** The official binary if it is there or can be downloaded, and else the fallback. */
export function getElectron(): ElectronBinary {
  console.error('Looking for Electron. The first time, this downloads about 110 MB.');
  const official = spawnSync(process.execPath, [require.resolve('electron/install.js')], {
    encoding: 'utf8',
  });
  // Outside Electron, its package exports the path of the binary.
  if (official.status === 0) return { executable: require('electron'), isFallback: false };

  if (!isLinux || process.arch !== 'x64') {
    throw new SetupError(
      `${official.stderr}\nElectron could not be downloaded. Connect to the internet, or set ` +
        'ELECTRON_MIRROR to a mirror that you can reach, and try again.',
    );
  }
  console.error(FALLBACK_NOTICE);
  return { executable: getFallbackElectron(), isFallback: true };
}
