import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, onTestFinished } from 'vitest';

function folderUntil(hook) {
  const folder = mkdtempSync(join(tmpdir(), 'spectral-test-'));
  hook(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An empty folder that is removed after the running test. */
export const emptyFolder = () => folderUntil(onTestFinished);

/** Gives paths in a folder that is removed after the file's tests; with content, writes there. */
export function scratchFiles() {
  const folder = folderUntil(afterAll);
  return (name, content?) => {
    const path = join(folder, name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}
