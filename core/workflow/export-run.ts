import { addToHistory } from '../audit/history.ts';
import { recordText, type AuditRecord, type SignOff } from '../audit/record.ts';
import { reportHtml } from '../audit/report/report.ts';
import { sealed } from '../audit/seal.ts';
import { InputError } from '../base/errors.ts';
import { noProgress, type Progress } from '../base/progress.ts';
import { allOrNothing, type FileWriter } from '../formats/disk/all-or-nothing.ts';
import { releaseFormatOf, writeRelease } from '../formats/write-release.ts';
import { checkReviewIsCurrent } from './earlier.ts';
import { recordOf } from './evidence.ts';
import type { Run } from './run.ts';
import { checkTargets } from './targets.ts';
import { tableToWrite } from './written-table.ts';

export interface ExportOptions {
  /** Its ending decides the format: xlsx, csv, tsv, ods, sav, dta or parquet. */
  readonly releasePath: string;
  /** A `stop` is exported only with an `acceptedRisk`. */
  readonly signOff: SignOff;
  /** How many runs were looked at before this one was chosen; 1 where absent. */
  readonly runsTried?: number;
  readonly historyFolder?: string;
  readonly recordPath?: string;
  readonly reportPath?: string;
}

function tidied({ name, purpose, acceptedRisk }: SignOff): SignOff {
  const reason = acceptedRisk?.trim();
  return { name: name.trim(), purpose: purpose.trim(), ...(reason && { acceptedRisk: reason }) };
}

async function keepEvidence(
  run: Run,
  sha256: string,
  options: ExportOptions,
  write: FileWriter,
): Promise<AuditRecord> {
  const {
    releasePath: path,
    signOff,
    runsTried = 1,
    historyFolder,
    recordPath,
    reportPath,
  } = options;
  const content = recordOf(run, { path, sha256 }, signOff, Math.max(1, runsTried));
  const record = historyFolder
    ? await addToHistory(historyFolder, content, write)
    : sealed(content);
  const protect = [run.source.path];
  if (recordPath) await write(recordPath, recordText(record), { protect, confidential: true });
  if (reportPath) await write(reportPath, reportHtml(record), { protect });
  return record;
}

/**
 * Writes exactly the release that was reviewed. It gets its name only once its record and report
 * are on disk, so no failure leaves a release without them. Any failure leaves every file as it was.
 */
export async function exportRun(
  run: Run,
  options: ExportOptions,
  progress: Progress = noProgress,
): Promise<AuditRecord> {
  const { releasePath, recordPath, reportPath } = options;
  const signOff = tidied(options.signOff);
  if (run.review.verdict === 'stop' && signOff.acceptedRisk === undefined) {
    throw new InputError(
      'The verdict is stop, so nothing was exported. Follow a remedy and run again, or give the reason why the risk is acceptable.',
    );
  }
  await checkTargets([releasePath, recordPath, reportPath], [run.source.path]);
  if (options.historyFolder) await checkReviewIsCurrent(run, options.historyFolder);
  progress(0, 'Writing the release');
  const table = tableToWrite(run.release.table, run.recipe, releaseFormatOf(releasePath));
  return allOrNothing(async (write) => {
    let record!: AuditRecord;
    const beforePublish = async (sha256: string): Promise<void> => {
      record = await keepEvidence(run, sha256, { ...options, signOff }, write);
    };
    await writeRelease(
      releasePath,
      table,
      { info: run.source, sourcePath: run.source.path, beforePublish },
      progress,
    );
    return record;
  });
}
