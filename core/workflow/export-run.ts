import { codebookFormatOf } from '../audit/codebook/write-codebook.ts';
import { addToHistory } from '../audit/history.ts';
import { recordText, type AuditRecord, type SignOff } from '../audit/record.ts';
import { signedAndSealed, type SigningKey } from '../audit/signature.ts';
import { InputError } from '../base/errors.ts';
import { noProgress, partOf, type Progress } from '../base/progress.ts';
import { allOrNothing, type FileWriter } from '../formats/disk/all-or-nothing.ts';
import { writeRelease } from '../formats/write-release.ts';
import { checkReviewIsCurrent } from './earlier.ts';
import { recordOf, type WrittenFile } from './make-record.ts';
import { releaseFilesOf, type ReleaseFile } from './release-files.ts';
import type { Run } from './run.ts';
import { checkTargets, inputPathsOf } from './targets.ts';
import { writeForRecipient, type RecipientPaths } from './write-for-recipient.ts';

export interface ExportOptions extends RecipientPaths {
  /** Its ending decides the format: xlsx, csv, tsv, ods, sav, dta, xpt or parquet. Linked tables go into the same workbook, or beside it. */
  readonly releasePath: string;
  /** A `stop` is exported only with an `acceptedRisk`. */
  readonly signOff: SignOff;
  /** How many runs were looked at before this one was chosen; 1 where absent. */
  readonly runsTried?: number;
  readonly historyFolder?: string;
  readonly recordPath?: string;
  /** Signs the record and the certificate. */
  readonly signingKey?: SigningKey;
}

function tidied({ name, purpose, acceptedRisk }: SignOff): SignOff {
  const reason = acceptedRisk?.trim();
  return { name: name.trim(), purpose: purpose.trim(), ...(reason && { acceptedRisk: reason }) };
}

async function keepEvidence(
  run: Run,
  files: readonly WrittenFile[],
  options: ExportOptions,
  write: FileWriter,
): Promise<AuditRecord> {
  const { signOff, runsTried = 1, historyFolder, recordPath, signingKey } = options;
  const content = recordOf(run, files, signOff, Math.max(1, runsTried));
  const record = historyFolder
    ? await addToHistory(historyFolder, content, write, signingKey)
    : signedAndSealed(content, signingKey);
  const protect = inputPathsOf(run);
  if (recordPath) await write(recordPath, recordText(record), { protect, confidential: true });
  await writeForRecipient(run, record, options, write);
  return record;
}

/** Writes each file under a temporary name, calls `beforeNaming`, and then gives the files their names. */
async function writeFiles(
  files: readonly ReleaseFile[],
  write: FileWriter,
  beforeNaming: (written: readonly WrittenFile[]) => Promise<void>,
  progress: Progress,
): Promise<void> {
  const writeFrom = async (written: readonly WrittenFile[]): Promise<void> => {
    const at = written.length;
    if (at === files.length) return beforeNaming(written);
    const { path, content, source } = files[at];
    const like = {
      info: source,
      sourcePath: source.path,
      beforePublish: (sha256: string) => writeFrom([...written, { path, sha256 }]),
      // The first file is named last, so it alone never has to be taken back.
      ...(at > 0 && { write }),
    };
    await writeRelease(
      path,
      content,
      like,
      partOf(progress, at / files.length, (at + 1) / files.length),
    );
  };
  await writeFrom([]);
}

/**
 * Writes exactly the release that was reviewed. It gets its name only once all that goes with it
 * is on disk, so no failure leaves a release without them. Any failure leaves every file as it was.
 */
export async function exportRun(
  run: Run,
  options: ExportOptions,
  progress: Progress = noProgress,
): Promise<AuditRecord> {
  const { releasePath, recordPath, reportPath, codebookPath, certificatePath } = options;
  const signOff = tidied(options.signOff);
  if (run.review.verdict === 'stop' && signOff.acceptedRisk === undefined) {
    throw new InputError(
      'The verdict is stop, so nothing was exported. Follow a remedy and run again, or give the reason why the risk is acceptable.',
    );
  }
  const files = releaseFilesOf(run, releasePath);
  if (codebookPath !== undefined) codebookFormatOf(codebookPath);
  const evidence = [recordPath, reportPath, codebookPath, certificatePath];
  await checkTargets([...files.map(({ path }) => path), ...evidence], inputPathsOf(run));
  if (options.historyFolder) await checkReviewIsCurrent(run, options.historyFolder);
  progress(0, 'Writing the release');
  return allOrNothing(async (write) => {
    let record!: AuditRecord;
    const keep = async (written: readonly WrittenFile[]): Promise<void> => {
      record = await keepEvidence(run, written, { ...options, signOff }, write);
    };
    await writeFiles(files, write, keep, progress);
    return record;
  });
}
