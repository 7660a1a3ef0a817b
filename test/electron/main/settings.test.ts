import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Settings } from '../../../electron/main/settings.ts';
import { emptyFolder } from '../../support/scratch.ts';

/** Frozen: every later release must open this, whole. */
const VERSION_1 = readFileSync(new URL('settings-v1.json', import.meta.url), 'utf8');

function settingsFile(text?: string) {
  const path = join(emptyFolder(), 'settings.json');
  if (text !== undefined) writeFileSync(path, text);
  return path;
}

it('opens version 1 whole', async () => {
  const settings = await Settings.load(settingsFile(VERSION_1));
  expect(settings.current).toMatchObject(JSON.parse(VERSION_1));
  expect(settings.problem).toBeUndefined();
});

it('keeps every one of several quick changes', async () => {
  const path = settingsFile();
  const settings = await Settings.load(path);
  const { window, recentFiles, preferences } = JSON.parse(VERSION_1);
  for (const change of [{ window }, { recentFiles }, { preferences }]) void settings.update(change);
  await settings.saved();
  expect(settings.problem).toBeUndefined();
  expect((await Settings.load(path)).current).toMatchObject({ window, recentFiles, preferences });
});

it("explains a newer version's file, and never writes over it", async () => {
  const newer = '{"formatVersion": 2, "somethingNew": true}';
  const path = settingsFile(newer);
  const settings = await Settings.load(path);
  await settings.update({ recentFiles: ['/a.csv'] });
  expect(settings.problem).toContain('newer version');
  expect(settings.current.recentFiles).toEqual(['/a.csv']);
  expect(readFileSync(path, 'utf8')).toBe(newer);
});

it.each(['', 'null', VERSION_1.slice(0, 90), VERSION_1.replace('1100', '"wide"')])(
  'sets a damaged file aside and starts afresh (%#)',
  async (damaged) => {
    const path = settingsFile(damaged);
    const settings = await Settings.load(path);
    await settings.update({ recentFiles: ['/a.csv'] });
    expect(settings.problem).toContain('damaged');
    expect(readFileSync(`${path}.damaged`, 'utf8')).toBe(damaged);
    expect((await Settings.load(path)).current.recentFiles).toEqual(['/a.csv']);
  },
);

it('carries on where the file can be neither read nor written', async () => {
  const path = settingsFile();
  const before = await Settings.load(path);
  mkdirSync(path);
  await before.update({ recentFiles: ['/a.csv'] });
  expect(before.current.recentFiles).toEqual(['/a.csv']);
  expect((await Settings.load(path)).problem).toContain('could not be read');
});
