import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { OfficeKeyStore } from '../../../electron/main/office-key.ts';
import { OFFICE_KEY } from '../../support/signing-keys.ts';
import { emptyFolder } from '../../support/scratch.ts';

const flipped = (bytes) => Buffer.from(bytes).map((byte) => byte ^ 0x5a);
const keyring = {
  isEncryptionAvailable: () => true,
  encryptString: (text) => flipped(text),
  decryptString: (bytes) => flipped(bytes).toString(),
};

async function keptIn(vault) {
  const path = join(emptyFolder(), 'signing-key.json');
  await (await OfficeKeyStore.load(path, vault)).keep(OFFICE_KEY);
  return path;
}

test.each([
  ['a keyring', keyring, true],
  ['no encryption', { isEncryptionAvailable: () => false }, false],
  [
    'Chromium’s public password',
    { ...keyring, getSelectedStorageBackend: () => 'basic_text' },
    false,
  ],
])(
  'with %s, the key outlasts a restart and says whether it is protected',
  async (_, vault, isProtected) => {
    const path = await keptIn(vault);
    const store = await OfficeKeyStore.load(path, vault);
    expect([store.current.isProtected, store.unlock()]).toEqual([isProtected, OFFICE_KEY]);
    expect(readFileSync(path, 'utf8').includes(OFFICE_KEY.split('\n')[1])).toBe(!isProtected);
  },
);

test('a key that is locked or damaged stops the export, and stays until it is removed', async () => {
  const path = await keptIn(keyring);
  const decryptString = () => {
    throw new Error('The keyring is locked.');
  };
  const locked = await OfficeKeyStore.load(path, { ...keyring, decryptString });
  writeFileSync(path, '{');
  const damaged = await OfficeKeyStore.load(path, keyring);
  for (const store of [locked, damaged]) {
    expect(() => store.unlock()).toThrow(/cannot be unlocked/);
    await expect(store.keep(OFFICE_KEY)).rejects.toThrow(/already/);
  }
  await damaged.remove();
  expect((await OfficeKeyStore.load(path, keyring)).unlock()).toBeUndefined();
});
