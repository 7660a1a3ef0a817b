import {
  chmodSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import {
  checkTarget,
  ensureFolder,
  listFolder,
  readTextFile,
  sha256OfFile,
  writeFileAtomic,
} from '../../core/formats/files.ts';
import { fileOf, newPath } from './fixtures.ts';

function folderWithTarget() {
  const folder = newPath('d');
  mkdirSync(folder);
  const target = join(folder, 'out.csv');
  writeFileSync(target, 'before');
  return { folder, target };
}

test('a write replaces the target and leaves nothing else', async () => {
  const { folder, target } = folderWithTarget();
  await writeFileAtomic(target, 'after');
  expect([readdirSync(folder), readFileSync(target, 'utf8')]).toEqual([['out.csv'], 'after']);
});

test.each([
  ['ENOSPC', /disk is full/],
  ['EBUSY', /another program has it open/],
  ['EACCES', /read-only/],
])('%s in the middle of a write is explained and loses nothing', async (code, cause) => {
  const { folder, target } = folderWithTarget();
  async function* failing() {
    yield Buffer.from('half');
    throw Object.assign(new Error(code), { code, syscall: 'write' });
  }
  await expect(writeFileAtomic(target, failing())).rejects.toThrow(cause);
  expect([readdirSync(folder), readFileSync(target, 'utf8')]).toEqual([['out.csv'], 'before']);
});

test('a protected file is not written under any of its names', async () => {
  const { folder, target: source } = folderWithTarget();
  const [soft, hard, linkedFolder] = [newPath(), newPath(), newPath('d')];
  symlinkSync(source, soft);
  linkSync(source, hard);
  symlinkSync(folder, linkedFolder);
  for (const name of [source, soft, hard, join(linkedFolder, 'out.csv')]) {
    await expect(writeFileAtomic(name, 'x', { protect: [source] })).rejects.toThrow(/overwrite/);
  }
  await expect(checkTarget(source, [soft])).rejects.toThrow(/overwrite/);
  await expect(checkTarget(join(linkedFolder, 'new'), [join(folder, 'new')])).rejects.toThrow(
    /overwrite/,
  );
  expect(readFileSync(source, 'utf8')).toBe('before');
});

test('a read-only file, a folder and a missing folder are refused beforehand', async () => {
  const { folder, target } = folderWithTarget();
  chmodSync(target, 0o444);
  await expect(checkTarget(target)).rejects.toThrow(/read-only/);
  await expect(checkTarget(folder)).rejects.toThrow(/is a folder/);
  await expect(checkTarget(join(folder, 'none', 'x'))).rejects.toThrow(/folder does not exist/);
  await expect(checkTarget(join(target, 'x'))).rejects.toThrow(/folder does not exist/);
});

test.skipIf(process.platform === 'win32')(
  'confidential files are their owner’s alone',
  async () => {
    const path = join(newPath('d'), 'record.json');
    await ensureFolder(dirname(path));
    await writeFileAtomic(path, '{}', { confidential: true });
    expect([statSync(path).mode & 0o777, statSync(dirname(path)).mode & 0o777]).toEqual([
      0o600, 0o700,
    ]);
  },
);

test('a folder is listed, there or not', async () => {
  const { folder, target } = folderWithTarget();
  expect(await listFolder(folder)).toEqual([basename(target)]);
  expect(await listFolder(newPath())).toEqual([]);
});

test('text is read without its byte-order mark, and hashed with it', async () => {
  expect(await readTextFile(fileOf('\ufeffé'))).toBe('é');
  expect(await readTextFile(fileOf(Buffer.from('\ufeffé', 'utf16le')))).toBe('é');
  expect(await sha256OfFile(fileOf('abc'))).toMatch(/^ba7816bf8f01cfea414140de5dae2223/);
});
