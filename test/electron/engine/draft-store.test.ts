import { createDecipheriv, createHash } from 'node:crypto';
import { readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { noProgress } from '../../../core/base/progress.ts';
import { defaultRecipe } from '../../../core/recipe/recipe.ts';
import {
  draftKeyOf,
  forgetDraft,
  loadDraft,
  saveDraft,
} from '../../../electron/engine/draft-store.ts';
import { emptyFolder } from '../../support/scratch.ts';

const sha256Of = (text: string) => createHash('sha256').update(text).digest('hex');
const DRAFT = {
  recipe: {
    ...defaultRecipe([{ name: 'ward', type: 'text', role: 'category', missingCodes: ['Hospice'] }]),
    where: '[ward]<>"Oncology"',
  },
  savedAt: '2026-01-31T12:00:00.000Z',
};

function keyFor(content: string, sha256 = sha256Of(content)) {
  const path = join(emptyFolder(), 'source.csv');
  writeFileSync(path, content);
  return draftKeyOf(path, sha256, noProgress);
}

async function saved() {
  const [folder, key] = [emptyFolder(), await keyFor('ward\nHospice')];
  await saveDraft(folder, key, DRAFT);
  return { folder, key, path: join(folder, key.fileName) };
}

test('a draft comes back for the same content, wherever it lies, until it is forgotten', async () => {
  const { folder, key } = await saved();
  expect(await loadDraft(folder, await keyFor('ward\nHospice'))).toEqual(DRAFT);
  expect(await loadDraft(folder, await keyFor('ward\nHospicE'))).toBeNull();
  await forgetDraft(folder, key);
  expect(readdirSync(folder)).toEqual([]);
});

test('it spells nothing, and neither its name nor the hash in a record opens it', async () => {
  const { key, path } = await saved();
  const bytes = readFileSync(path);
  expect(bytes.toString('latin1')).not.toMatch(/ward|Hospice|Oncology/);
  const openWith = (secret: Buffer) => {
    const decipher = createDecipheriv('aes-256-gcm', secret, bytes.subarray(0, 12));
    return decipher.update(bytes.subarray(12, -16)).toString();
  };
  expect(openWith(key.secret)).toContain('Oncology');
  for (const known of [key.fileName, sha256Of('ward\nHospice')]) {
    expect(openWith(Buffer.from(known, 'hex'))).not.toContain('Oncology');
  }
});

test('a draft with a changed byte, or cut short, is not offered', async () => {
  const { folder, key, path } = await saved();
  const intact = readFileSync(path);
  for (let at = 0; at < intact.length; at += 7) {
    for (const bytes of [
      intact.map((byte, i) => (i === at ? byte ^ 1 : byte)),
      intact.subarray(0, at),
    ]) {
      writeFileSync(path, bytes);
      expect(await loadDraft(folder, key)).toBeNull();
    }
  }
});

test('a file that has changed since it was opened gives no key', async () => {
  await expect(keyFor('a\n2', sha256Of('a\n1'))).rejects.toThrow(/has changed/);
});

test('the drafts of the last 20 sources are kept', async () => {
  const folder = emptyFolder();
  const names: string[] = [];
  for (let i = 1; i <= 22; i++) {
    const key = await keyFor(`a\n${i}`);
    await saveDraft(folder, key, DRAFT);
    utimesSync(join(folder, key.fileName), i, i);
    names.push(key.fileName);
  }
  expect(readdirSync(folder).sort()).toEqual(names.slice(2).sort());
});
