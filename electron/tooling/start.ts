// `npm start`: opens the app or, where there is no display, shows the command line at work.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { getElectron } from './get-electron.ts';
import { prepareLinux } from './linux-setup.ts';
import { hasDisplay, isRoot, projectFolder, run, runScript } from './system.ts';

function openApp(): void {
  const { executable } = getElectron();
  prepareLinux(executable);
  // Chromium refuses to run as root with its sandbox on.
  const switches = isRoot ? ['--no-sandbox'] : [];
  const { status } = spawnSync(executable, [projectFolder, ...switches, ...process.argv.slice(2)], {
    stdio: 'inherit',
    // A file named after `npm start --` is relative to where npm was called.
    cwd: process.env.INIT_CWD,
    // The terminals of editors built on Electron set this, which would turn it into plain Node.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  process.exitCode = status ?? 1;
}

function anonymizeSample(): void {
  const folder = join(projectFolder, 'out', 'sample');
  const release = join(folder, 'sample-anonymized.xlsx');
  const report = join(folder, 'sample-report.html');
  const command = ['anonymize', join('resources', 'sample.xlsx')];
  const targets = ['-o', release, '--report', report];
  mkdirSync(folder, { recursive: true });
  console.log('\nThere is no display, so the sample goes through the command line instead:');
  console.log(`  spectral-anon ${[...command, ...targets].join(' ')}\n`);
  run(process.execPath, [join('dist', 'cli', 'main.js'), ...command, ...targets], {
    cwd: projectFolder,
  });
  console.log(`\nThe release is ${release}\nIts report is  ${report}`);
}

await runScript(hasDisplay ? openApp : anonymizeSample);
