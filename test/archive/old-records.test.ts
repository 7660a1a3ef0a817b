import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { sealed } from '../../core/audit/seal.ts';
import {
  fitRecipe,
  InputError,
  parseRecipe,
  parseRecord,
  readSource,
  runRecipe,
  verifyRecord,
} from '../../core/index.ts';
import { reviewToday } from '../../core/workflow/review-today.ts';
import { enginePath, ENGINES } from '../../resources/archive/engines.ts';
import { command } from '../cli/command.ts';
import { onAnotherEngine } from '../support/engine.ts';
import { oldFiles, recordNames, verifiedThen } from './files.ts';

function opened(method, name) {
  const { record, release, source } = oldFiles(method, name);
  const text = readFileSync(record, 'utf8');
  return { text, stored: JSON.parse(text), files: { releasePath: release, originalPath: source } };
}

it.each(ENGINES)('the archived engine $version has its pinned hash', (engine) => {
  const sha256 = createHash('sha256').update(readFileSync(enginePath(engine)));
  expect(sha256.digest('hex')).toBe(engine.sha256);
});

describe.each([1, 2])('method %d', (method) => {
  it('has a record of every mode and variant', () => {
    const recipes = recordNames(method).map((name) => opened(method, name).stored.recipe);
    expect(new Set(recipes.map(({ mode, variant }) => mode + variant)).size).toBe(9);
  });

  describe.each(recordNames(method))('%s', (name) => {
    const { text, stored, files } = opened(method, name);

    it('opens whole', () => {
      expect(JSON.parse(JSON.stringify(parseRecord(text)))).toEqual(stored);
    });

    it('verifies as in 2.0.0, on an engine whose last bits differ', async () => {
      const { warning, ...now } = await onAnotherEngine(() => verifyRecord(text, files));
      const { warning: warningThen, ...then } = verifiedThen(method, name);
      expect(now).toEqual(then);
      expect(now.steps[3].status).toBe('pass');
      if (warningThen) expect(warning).toBe(warningThen);
    });

    it('has a recipe that still runs', async () => {
      const saved = parseRecipe(JSON.stringify(stored.recipe));
      const source = await readSource(files.originalPath, saved.reading);
      const { recipe } = fitRecipe(saved, source.table);
      expect(recipe.columns).toEqual(saved.columns);
      const { table } = runRecipe(source, saved, { key: stored.key }).release;
      expect(table.columns).toHaveLength(stored.release.columnCount);
    });
  });
});

describe('a record of method 2', () => {
  const { text, stored, files } = opened(2, 'realistic-O.record.json');

  it('cannot vouch for another key', async () => {
    const forged = JSON.stringify(sealed({ ...stored, key: 'ab'.repeat(32) }));
    const { steps } = await verifyRecord(forged, files);
    expect(steps.map(({ status }) => status).join(' ')).toBe('pass pass pass fail skipped');
  });

  it('meets a missing file with today’s InputError', async () => {
    await expect(verifyRecord(text, { releasePath: 'gone.csv' })).rejects.toThrow(InputError);
  });

  it('is told what today’s checks find, outside its JSON', async () => {
    const { record, release, source } = oldFiles(2, 'realistic-O.record.json');
    const args = ['verify', record, '--release', release, '--original', source];
    expect((await command(...args)).out).toMatch(/today’s\s+privacy\s+checks\s+find\s+nothing/);
    expect((await command(...args, '--json')).json()).toEqual(
      verifiedThen(2, 'realistic-O.record.json'),
    );
  });

  it('gets a warning where today’s checks find real rows', async () => {
    const copied = { ...files, releasePath: files.originalPath };
    const { warning } = await reviewToday(parseRecord(text), copied, () => {});
    expect(warning).toMatch(/verdict pass, but today’s review gives stop/);
  });
});
