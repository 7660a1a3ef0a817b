// `npm run package [-- FOLDER]`: builds the app as a folder for this system. Installers are built
// by the release workflow.
import { build, type Configuration } from 'electron-builder';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { FALLBACK_VERSION } from './fallback-electron.ts';
import { getElectron, type ElectronBinary } from './get-electron.ts';
import { isLinux, projectFolder, runScript } from './system.ts';

/** Packages the binary that is already here, so that nothing has to be downloaded. */
function fromLocalBinary({ executable, isFallback }: ElectronBinary): Configuration {
  return {
    electronDist: dirname(executable),
    electronVersion: isFallback ? FALLBACK_VERSION : undefined,
    afterExtract: async ({ appOutDir, packager }) => {
      for (const defaultApp of ['app', 'default_app.asar']) {
        await rm(join(appOutDir, 'resources', defaultApp), { recursive: true, force: true });
      }
      // This fuse is younger than the fallback.
      if (isFallback) delete packager.config.electronFuses?.grantFileProtocolExtraPrivileges;
    },
  };
}

await runScript(async () => {
  const output = process.argv.at(2) ?? 'release';
  const binary = isLinux ? fromLocalBinary(getElectron()) : {};
  await build({
    projectDir: projectFolder,
    dir: true,
    publish: 'never',
    config: { ...binary, directories: { output } },
  });
  console.log(`The app is in ${output}.`);
});
