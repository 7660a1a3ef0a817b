// Builds each archived engine again from its commit, and refuses a result with another hash.
import { buildSync } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { enginePath, ENGINES, type Engine } from './engines.ts';

function bundleOf({ version, commit }: Engine): Uint8Array {
  const folder = mkdtempSync(join(tmpdir(), 'spectral-engine-'));
  try {
    const archive = join(folder, 'source.tar');
    execFileSync('git', ['archive', '-o', archive, commit, 'core', 'tsconfig.json']);
    execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
    const { outputFiles } = buildSync({
      absWorkingDir: folder,
      entryPoints: ['core/index.ts'],
      bundle: true,
      platform: 'node',
      format: 'esm',
      packages: 'external',
      banner: {
        js: `// Spectral Anonymizer ${version}, generated from ${commit} by "npm run build:engines". Do not edit.`,
      },
      write: false,
    });
    return outputFiles[0].contents;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const engine of ENGINES) {
  const bundle = bundleOf(engine);
  const sha256 = createHash('sha256').update(bundle).digest('hex');
  if (sha256 !== engine.sha256)
    throw new Error(
      `Engine ${engine.version} has the hash ${sha256}, which is not the pinned one.`,
    );
  writeFileSync(enginePath(engine), bundle);
}
