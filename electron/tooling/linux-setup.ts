import { statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { hasDisplay, isLinux, isRoot, outputOf, run, SetupError } from './system.ts';

/** What Electron needs from a Linux system, and the Debian packages that provide it. */
const LIBRARIES = ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1'];
const FONTS = ['fontconfig', 'fonts-dejavu-core'];
const VIRTUAL_DISPLAY = ['xvfb'];

/** Installs what Electron lacks (as root on Debian), or throws with the line to run. */
export function prepareLinux(executable: string): void {
  if (!isLinux) return;
  const missing = missingPackages(executable);
  if (missing.length > 0) install(missing);
  if (!isRoot) checkSandbox(executable);
}

function missingPackages(executable: string): string[] {
  const lacksLibraries = outputOf('ldd', [executable])?.includes('=> not found');
  const lacksFonts = !outputOf('fc-list', [':lang=en', 'family']);
  const lacksDisplay = !hasDisplay && !outputOf('sh', ['-c', 'command -v Xvfb']);
  return [
    ...(lacksLibraries ? LIBRARIES : []),
    ...(lacksFonts ? FONTS : []),
    ...(lacksDisplay ? VIRTUAL_DISPLAY : []),
  ];
}

function install(packages: string[]): void {
  if (outputOf('apt-get', ['--version']) === null) {
    throw new SetupError(
      `Electron needs system packages. Install what Debian calls: ${packages.join(' ')}`,
    );
  }
  const options = ['install', '-y', '--no-install-recommends'];
  if (!isRoot) {
    const line = [...options, ...packages.map(currentName)].join(' ');
    throw new SetupError(
      'Electron needs system packages. Run this line, then try again:\n\n' +
        `  sudo apt-get update && sudo apt-get ${line}\n`,
    );
  }
  console.error(`Installing system packages: ${packages.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['update', '-qq'], { env });
  run('apt-get', [...options, '-qq', ...packages.map(currentName)], { env });
}

/** Debian 13 and Ubuntu 24.04 renamed some libraries when they moved to 64-bit time. */
function currentName(name: string): string {
  return outputOf('apt-cache', ['show', `${name}t64`]) ? `${name}t64` : name;
}

/** Chromium's sandbox needs either user namespaces or a helper that belongs to root. */
function checkSandbox(executable: string): void {
  const helper = join(dirname(executable), 'chrome-sandbox');
  const { uid, mode } = statSync(helper);
  const isSetuidRoot = uid === 0 && (mode & 0o4000) !== 0;
  if (isSetuidRoot || outputOf('unshare', ['--map-root-user', 'true']) !== null) return;
  throw new SetupError(
    "This system does not let Electron's sandbox start by itself. Run this line, then try again:" +
      `\n\n  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"\n`,
  );
}
