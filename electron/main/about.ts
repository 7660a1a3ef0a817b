import { app } from 'electron';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { About } from '../protocol/bridge.ts';

/** An entry of the list that the bundler writes beside each bundle. */
interface BundledPackage {
  readonly name: string;
  readonly version: string;
  readonly identifier?: string;
  readonly text?: string;
}

const BUNDLES = ['main', 'preload', 'renderer'];

const ELECTRON: BundledPackage = {
  name: 'Electron',
  version: process.versions.electron,
  identifier: 'MIT',
  text:
    'The licences of Electron, and of Chromium, Node.js and the libraries in them, come with the ' +
    'app as LICENSE.electron.txt and LICENSES.chromium.html.',
};

async function packagesIn(bundle: string): Promise<BundledPackage[]> {
  return JSON.parse(await readFile(join(__dirname, '..', bundle, 'licenses.json'), 'utf8'));
}

function noticeOf({ name, version, identifier, text }: BundledPackage): string {
  const heading = `${name} ${version}${identifier ? ` (${identifier})` : ''}`;
  return [heading, '='.repeat(heading.length), text ?? ''].join('\n').trim();
}

export async function about(): Promise<About> {
  const bundled = (await Promise.all(BUNDLES.map(packagesIn))).flat();
  bundled.sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return {
    version: app.getVersion(),
    electron: process.versions.electron,
    thirdPartyNotices: [...new Set([ELECTRON, ...bundled].map(noticeOf))].join('\n\n\n'),
  };
}
