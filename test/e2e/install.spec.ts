import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isLinux, projectFolder } from '../../electron/tooling/system.ts';
import { OLD_FILES } from '../archive/files.ts';
import { expect, test } from './support/launch.ts';
import { people, readRows, writeCsv } from './support/tables.ts';

/** Runs a line as a user would type it, expects success, and gives the output. */
function type(cwd: string, line: string, env = {}) {
  const options = { cwd, shell: true, env: { ...process.env, ...env } };
  const { status, stdout, stderr } = spawnSync(line, { ...options, encoding: 'utf8' });
  expect(status, [line, stdout, stderr].join('\n')).toBe(0);
  return stdout;
}

const PROGRAM = `
import { proposeRecipe, readSource, runRecipe, type Verdict } from 'spectral-anonymizer';

const source = await readSource('people.csv');
const run = runRecipe(source, proposeRecipe(source.table).recipe);
export const verdict: Verdict = run.review.verdict;
// @ts-expect-error This line would pass if the package had no real types.
export const wrong: number = run.review.verdict;
console.log(String(run.release.table.rowCount));
`;

/** Installs `spec` in a new project, and uses the command and the library there. */
function expectToWork(spec: string, folder: string) {
  const project = join(folder, 'their project');
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module", "private": true }');
  type(project, `npm install --prefer-offline --no-audit --no-fund "${spec}"`);
  expect(existsSync(join(project, 'node_modules', 'electron'))).toBe(false);

  const rows = people(400);
  writeCsv(project, 'people.csv', rows);
  const command = join('node_modules', '.bin', 'spectral-anon');
  type(project, `${command} anonymize people.csv -o release.csv`);
  const release = readRows(join(project, 'release.csv'));
  expect(release[0]).toEqual(rows[0]);
  expect(release).toHaveLength(rows.length);
  expect(release.filter((row) => rows.some((original) => `${original}` === `${row}`))).toHaveLength(
    1,
  );

  const { record, release: released, source } = OLD_FILES;
  const verifying = `verify "${record}" --release "${released}" --original "${source}"`;
  expect(type(project, `${command} ${verifying}`)).toContain('the recorded run reproduces it');

  writeFileSync(join(project, 'program.ts'), PROGRAM);
  const tsc = join(projectFolder, 'node_modules', 'typescript', 'bin', 'tsc');
  type(project, `node "${tsc}" program.ts --strict --module nodenext --target es2022`);
  expect(type(project, 'node program.js').trim()).toBe('400');
}

test.describe.configure({ timeout: 900_000 });

test('the command and the library install from a tarball', ({ folder }) => {
  type(projectFolder, `npm pack --pack-destination "${folder}"`);
  expectToWork(join(folder, readdirSync(folder)[0]), folder);
});

test('the command and the library install from a git URL', ({ folder }) => {
  const repository = join(folder, 'repository');
  // What the package is built from, as it is now: the checkout may hold uncommitted work.
  const isManifest = (name: string) => /^(package|tsconfig).*\.json$|^\.gitignore$/.test(name);
  for (const name of [
    'core',
    'resources/build',
    'resources/engines',
    ...readdirSync(projectFolder).filter(isManifest),
  ]) {
    cpSync(join(projectFolder, name), join(repository, name), { recursive: true });
  }
  const identity = '-c user.name=Test -c user.email=test@example.invalid -c commit.gpgsign=false';
  type(repository, `git init -q && git add . && git ${identity} commit -q -m Snapshot`);
  expectToWork(`git+${pathToFileURL(repository)}`, folder);
});

test('without a display, the start script anonymizes the sample and says where it is', () => {
  test.skip(!isLinux, 'Other systems always have a display.');
  const noDisplay = { DISPLAY: '', WAYLAND_DISPLAY: '' };
  const output = type(projectFolder, 'npm start --ignore-scripts', noDisplay);
  const [, release] = /^The release is (.+)$/m.exec(output)!;
  expect(readRows(release)).toHaveLength(1 + 1500);
});
