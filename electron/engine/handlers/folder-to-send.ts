import { mkdir, rmdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../../core/base/errors.ts';
import { explained } from '../../../core/formats/disk/file-errors.ts';
import { statIfThere } from '../../../core/formats/files.ts';
import type { RecipientPaths } from '../../../core/workflow/write-for-recipient.ts';
import type { FolderView } from '../../protocol/views.ts';

const CERTIFICATE = 'certificate.json';

export function folderToSend(releasePath: string, codebookFormat: 'html' | 'xlsx'): FolderView {
  return {
    name: basename(dirname(releasePath)),
    codebook: `codebook.${codebookFormat}`,
    report: 'report.html',
    certificate: CERTIFICATE,
  };
}

/** Makes the release's folder for `work` to fill, and takes it away again if that fails. */
export async function inNewFolder<T>(
  releasePath: string,
  { codebook, report, certificate }: FolderView,
  work: (paths: RecipientPaths) => Promise<T>,
): Promise<T> {
  const folder = dirname(releasePath);
  await explained('write', folder, () => mkdir(folder));
  try {
    return await work({
      codebookPath: join(folder, codebook),
      reportPath: join(folder, report),
      certificatePath: join(folder, certificate),
    });
  } catch (error) {
    await rmdir(folder).catch(() => {});
    throw error;
  }
}

/** For a file that must stay in the office. */
export async function refuseFolderToSend(path: string, what: string): Promise<void> {
  if (!(await statIfThere(join(dirname(path), CERTIFICATE)))) return;
  throw new InputError(
    `That folder is one to send. ${what} must stay in the office, so choose another folder.`,
  );
}
