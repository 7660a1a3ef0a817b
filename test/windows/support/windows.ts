import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, inject, onTestFinished } from 'vitest';
import { emptyFolder } from '../../support/scratch.ts';

const MAIN = join(import.meta.dirname, '../../../dist/cli/main.js');
const WITNESS = join(import.meta.dirname, 'witness.js');
const HOLD = join(import.meta.dirname, 'hold.js');

/** libuv's UV_FS_O_EXLOCK: no other program may read, write or replace the file. */
const EXCLUSIVE = 0x10000000;

const isWine = process.platform !== 'win32';

/** Wine shows the whole file system as drive Z. */
export const windowsPath = (path) => (isWine ? `Z:${path.replaceAll('/', '\\')}` : path);

const windowsUrl = (path) => pathToFileURL(path).href.replace(/^file:\/\/\/(?!\w:)/, '$&Z:/');

const textOf = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

/** Its streams are files in `folder`, because Node under Wine cannot use a Unix pipe. */
async function windowsNode(args, folder, cwd = folder) {
  const { command, env } = inject('windowsNode');
  const stdio = ['in', 'out', 'err'].map((name) => openSync(join(folder, name), 'w+'));
  const child = spawn(command[0], [...command.slice(1), ...args], {
    cwd,
    stdio,
    env: { ...process.env, ...env, WITNESS_FOLDER: windowsPath(folder) },
  });
  stdio.forEach((descriptor) => closeSync(descriptor));
  onTestFinished(() => void child.kill());
  const [code] = await once(child, 'exit');
  return { code, out: textOf(join(folder, 'out')), err: textOf(join(folder, 'err')) };
}

/** Runs the built command line in `cwd`, and fails unless it ran as a Windows program. */
export async function onWindows(cwd, args, notes = emptyFolder()) {
  const program = ['--import', windowsUrl(WITNESS), windowsPath(MAIN)];
  const result = await windowsNode([...program, ...args], notes, cwd);
  expect(textOf(join(notes, 'platform')), result.err).toBe('win32');
  return { ...result, refusals: textOf(join(notes, 'refusals')) };
}

/**
 * Runs the command line while another Windows program holds the file `held` as Excel does: to the
 * end or, if `briefly`, until the command has been refused once.
 */
export async function whileHeld(held, cwd, args, { briefly = false } = {}) {
  const [notes, holderNotes] = [emptyFolder(), emptyFolder()];
  const signal = join(notes, briefly ? 'refusals' : 'finished');
  const holder = windowsNode(
    [windowsPath(HOLD), windowsPath(join(cwd, held)), String(EXCLUSIVE), windowsPath(signal)],
    holderNotes,
  );
  try {
    const said = () => textOf(join(holderNotes, 'out')) + textOf(join(holderNotes, 'err'));
    await expect.poll(said, { timeout: 60_000 }).not.toBe('');
    expect(said()).toBe('held\n');
    return await onWindows(cwd, args, notes);
  } finally {
    writeFileSync(signal, '', { flag: 'a' });
    await holder;
  }
}
