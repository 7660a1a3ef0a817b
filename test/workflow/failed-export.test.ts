import type * as fs from 'node:fs/promises';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { sha256OfFile } from '../../core/formats/files.ts';
import { exportRun } from '../../core/workflow/export-run.ts';
import { runRecipe } from '../../core/workflow/run.ts';
import { keyOf } from '../support/random.ts';
import { emptyFolder, scratchFiles } from '../support/scratch.ts';
import { csvOf, people, runOn, SIGN_OFF } from './people.ts';

const lock = vi.hoisted(() => ({ path: '', times: 0 }));

// As on Windows, where a file that Excel holds cannot be replaced.
vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof fs>();
  const rename = (from, to) =>
    to === lock.path && lock.times-- > 0
      ? Promise.reject(Object.assign(new Error(), { code: 'EPERM', syscall: 'rename' }))
      : real.rename(from, to);
  return { ...real, rename };
});

const file = scratchFiles();

async function exportedOnce() {
  const folder = emptyFolder();
  const [releasePath, recordPath, reportPath, historyFolder] = [
    'a.csv',
    'a.json',
    'a.html',
    'history',
  ].map((name) => join(folder, name));
  const options = { releasePath, recordPath, reportPath, historyFolder, signOff: SIGN_OFF };
  const run = await runOn(file('people.csv', csvOf(people())));
  await exportRun(run, options);
  const contents = () =>
    readdirSync(folder, { recursive: true })
      .filter((name) => name !== 'history')
      .sort()
      .map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
  return { options, contents, next: runRecipe(run.source, run.recipe, { key: keyOf('next') }) };
}

test.each(['releasePath', 'reportPath'])(
  'a locked %s leaves the history, the record and the rest as they were',
  async (target) => {
    const { options, contents, next } = await exportedOnce();
    const before = contents();
    Object.assign(lock, { path: options[target], times: Infinity });
    await expect(exportRun(next, options)).rejects.toThrow(/open in another program/);
    expect(contents()).toEqual(before);
  },
);

test('a brief lock is waited out, and leaves nothing behind', async () => {
  const { options, contents, next } = await exportedOnce();
  Object.assign(lock, { path: options.releasePath, times: 2 });
  const { release } = await exportRun(next, options);
  expect(await sha256OfFile(options.releasePath)).toBe(release.sha256);
  expect(contents()).toHaveLength(6);
});
