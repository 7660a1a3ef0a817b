import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { noProgress } from '../../../core/base/progress.ts';
import { proposeRecipe } from '../../../core/recipe/propose.ts';
import { TableCache } from '../../../electron/engine/handlers/table-cache.ts';
import { keyOf, seeded } from '../../support/random.ts';
import { emptyFolder, scratchFiles } from '../../support/scratch.ts';

const context = {
  progress: noProgress,
  pathToRead: (token) => token,
  dataFolder: scratchFiles()('data'),
};

function writeSource(path, seed) {
  const random = seeded(seed);
  const rows = Array.from({ length: 40 }, () => random.fillNormal(new Float64Array(3)).join());
  writeFileSync(path, ['a,b,c', ...rows].join('\n'));
}

async function openCache() {
  const path = join(emptyFolder(), 'source.csv');
  writeSource(path, 'first');
  const cache = new TableCache();
  const { table, sha256 } = await cache.open(path, {}, context);
  const source = { token: path, reading: {}, sha256 };
  const { recipe } = proposeRecipe(table);
  const run = (seed, options = {}) =>
    cache.run({ source, recipe, key: keyOf(seed), options }, context);
  return { cache, run, path };
}

describe("the engine's tables", () => {
  it('keep a recent run, and make a forgotten one again exactly', async () => {
    const { run } = await openCache();
    const first = await run(0);
    await run(1);
    expect(await run(0)).toBe(first);

    for (let seed = 2; seed < 10; seed++) await run(seed);
    const again = await run(0);
    expect(again).not.toBe(first);
    expect(again.release.table).toEqual(first.release.table);
    expect(again.review).toEqual(first.review);
  });

  it('review the same release again when the choices change', async () => {
    const { run } = await openCache();
    const [before, after] = [await run(0, { secret: 'a' }), await run(0, { secret: 'b' })];
    expect(after.release).toBe(before.release);
    expect(after.review.options.secret).toBe('b');
  });

  it('refuse, every time, to make a run again from a changed file', async () => {
    const { cache, run, path } = await openCache();
    writeSource(path, 'second');
    cache.clear();
    await expect(run(0)).rejects.toThrow('has changed since it was opened');
    await expect(run(0)).rejects.toThrow('has changed since it was opened');
  });
});
