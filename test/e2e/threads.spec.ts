import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runParts, usingThreads } from '../../core/threads/threads.ts';
import { projectFolder } from '../../electron/tooling/system.ts';
import { numericRow, writeCsv } from '../bench/sources.ts';
import { expect, test } from './support/launch.ts';
import { KEY } from './support/tables.ts';

const built = (path: string) => join(projectFolder, path);

// A worker that cannot start is silently done without, so only this shows that the built ones can.
for (const [build, supervisor, worker] of [
  ['command line', 'dist/threads/supervisor.js', 'dist/workflow/worker.js'],
  ['app', 'out/main/supervisor.cjs', 'out/main/task-worker.cjs'],
]) {
  test(`the workers of the built ${build} take parts`, async () => {
    // On this thread the task only waits for the other part, which a worker does by the task's name.
    let done = 0;
    const waiting = {
      name: 'gathering',
      prepare: () => (_, progress) => {
        for (const end = Date.now() + 120_000; done < 0.5 && Date.now() < end;) progress(0);
        return null;
      },
    };
    const input = { columns: [0, 1].map(() => Float64Array.of(5, 6)), rows: Int32Array.of(1, 0) };
    const outputs = await usingThreads(
      2,
      { supervisor: built(supervisor), worker: built(worker) },
      () =>
        runParts(waiting, input, { parts: 2, cells: Infinity }, (fraction) => (done = fraction)),
    );
    expect(outputs).toContainEqual(Float64Array.of(6, 5));
  });
}

test('--threads changes neither the release nor its review', ({ folder }) => {
  const source = writeCsv(join(folder, 'measures.csv'), 60_000, numericRow);
  writeFileSync(join(folder, 'key'), KEY);
  const [one, three] = ['1', '3'].map((threads) => {
    const flags = ['-o', 'release.csv', '--key-file', 'key', '--json', '--threads', threads];
    const command = [built('dist/cli/main.js'), 'anonymize', source, ...flags];
    return JSON.parse(execFileSync(process.execPath, command, { cwd: folder, stdio: 'pipe' }));
  });
  expect(one.release.rowCount).toBe(60_000);
  expect(three).toEqual(one);
});
