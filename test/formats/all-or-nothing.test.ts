import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../core/base/errors.ts';
import { allOrNothing } from '../../core/formats/disk/all-or-nothing.ts';
import { emptyFolder } from '../support/scratch.ts';

test('a file that cannot be put back is named with its copy, and the others are put back', async () => {
  const folder = emptyFolder();
  const [old, fresh, stuck] = ['old', 'fresh', 'stuck'].map((name) => join(folder, name));
  for (const path of [old, stuck]) writeFileSync(path, 'before');
  const { message } = await allOrNothing(async (write) => {
    for (const path of [old, fresh, stuck]) await write(path, 'after');
    rmSync(stuck);
    mkdirSync(stuck);
    throw new InputError('The disk is full.');
  }).catch((error) => error);

  const [copy, ...others] = readdirSync(folder).sort();
  expect(others).toEqual(['old', 'stuck']);
  for (const path of [old, join(folder, copy)]) expect(readFileSync(path, 'utf8')).toBe('before');
  for (const part of ['The disk is full.', '“stuck”', copy]) expect(message).toContain(part);
});
