// `npm run test:replay`: a release must come out the same, and its record verify, on a later Node.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { outputOf, projectFolder, run, runScript, SetupError } from './system.ts';

/** The tests that hold results to bits and records which were fixed on another Node. */
const REPLAY_TESTS = [
  'test/anonymize/method-version',
  'test/archive/',
  'test/base/',
  'test/simd/',
  'test/workflow/verify.test',
];

function installNewestNode(folder: string): string {
  if (outputOf('micromamba', ['--version']) === null) {
    throw new SetupError('Set REPLAY_NODE to the path of another Node, or install micromamba.');
  }
  const prefix = join(folder, 'node');
  run('micromamba', ['create', '-y', '-q', '-p', prefix, '-c', 'conda-forge', 'nodejs']);
  return process.platform === 'win32' ? join(prefix, 'node.exe') : join(prefix, 'bin', 'node');
}

await runScript(() => {
  const folder = mkdtempSync(join(tmpdir(), 'spectral-replay-'));
  try {
    const node = process.env.REPLAY_NODE || installNewestNode(folder);
    const version = outputOf(node, ['--version'])?.trim();
    if (!version)
      throw new SetupError(`${node} does not run. Set REPLAY_NODE to a Node that does.`);
    console.log(`Replaying on Node ${version}.`);
    const vitest = join(projectFolder, 'node_modules', 'vitest', 'vitest.mjs');
    run(node, [vitest, 'run', '--project', 'unit', ...REPLAY_TESTS], { cwd: projectFolder });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
