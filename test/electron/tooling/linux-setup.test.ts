import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { emptyFolder } from '../../support/scratch.ts';

const READY = {
  ldd: 'libnss3.so => /lib/libnss3.so',
  'fc-list': 'DejaVu Sans',
  sh: '/usr/bin/Xvfb',
  'apt-get': 'apt 2.6',
  unshare: '',
};
const BARE = { ldd: 'libnss3.so => not found', 'apt-get': 'apt 2.6' };
const EVERYTHING = 'libgtk-3-0 libnss3 libasound2 libgbm1 fontconfig fonts-dejavu-core xvfb';

/** Prepares a Linux on which programs print `outputs`, and gives the commands that were run. */
async function prepareOn(outputs: Record<string, string | null>, { isRoot }: { isRoot: boolean }) {
  const commands: string[] = [];
  vi.resetModules();
  vi.doMock('../../../electron/tooling/system.ts', () => ({
    isLinux: true,
    hasDisplay: false,
    isRoot,
    SetupError: Error,
    outputOf: (program, args) => outputs[[program, ...args].join(' ')] ?? outputs[program] ?? null,
    run: (program, args) => commands.push([program, ...args].join(' ')),
  }));
  const folder = emptyFolder();
  writeFileSync(join(folder, 'chrome-sandbox'), '');
  const { prepareLinux } = await import('../../../electron/tooling/linux-setup.ts');
  prepareLinux(join(folder, 'electron'));
  return commands;
}

afterEach(() => vi.doUnmock('../../../electron/tooling/system.ts'));

it.each([true, false])('leaves a system alone that lacks nothing (root: %s)', async (isRoot) => {
  expect(await prepareOn(READY, { isRoot })).toEqual([]);
});

it('installs what is missing as root, under the names that this release uses', async () => {
  const outputs = { ...BARE, 'apt-cache show libasound2t64': 'Package: libasound2t64' };
  expect(await prepareOn(outputs, { isRoot: true })).toEqual([
    expect.stringMatching(/^apt-get update/),
    expect.stringContaining(EVERYTHING.replace('libasound2', 'libasound2t64')),
  ]);
});

it.each([
  ['packages', BARE, `sudo apt-get install -y --no-install-recommends ${EVERYTHING}`],
  ['a font', { ...READY, 'fc-list': '' }, 'recommends fontconfig fonts-dejavu-core\n'],
  ['apt', { ...BARE, 'apt-get': null }, `Debian calls: ${EVERYTHING}`],
  ['user namespaces', { ...READY, unshare: null }, 'sudo chmod 4755'],
])('tells a user who lacks %s what to do', async (_, outputs, advice) => {
  await expect(prepareOn(outputs, { isRoot: false })).rejects.toThrow(advice);
});
