import { basename } from 'node:path';
import { certificateOf, type CertifiedFile } from '../audit/certificate.ts';
import { codebookOf, type Codebook } from '../audit/codebook/codebook.ts';
import { writeCodebook } from '../audit/codebook/write-codebook.ts';
import type { AuditRecord } from '../audit/record.ts';
import { reportHtml } from '../audit/report/report.ts';
import { sealedText } from '../audit/seal.ts';
import { sha256Of } from '../audit/sha256.ts';
import type { SigningKey } from '../audit/signature.ts';
import type { FileWriter } from '../formats/disk/all-or-nothing.ts';
import { releaseFilesOf } from './release-files.ts';
import type { Run } from './run.ts';
import { inputPathsOf } from './targets.ts';

/** What may be sent with a release. */
export interface RecipientPaths {
  readonly reportPath?: string;
  /** Ends in .html or .xlsx. */
  readonly codebookPath?: string;
  /** Names the release, and the report and the codebook where they are written. */
  readonly certificatePath?: string;
}

function codebookFor(run: Run, record: AuditRecord): Codebook {
  const { recipe, review } = record;
  const { format, name } = record.release;
  const tableNames = releaseFilesOf(run, name, format).flatMap(({ path, tables }) =>
    tables.map(({ sheet }) => sheet ?? path),
  );
  const tables = [run.release, ...(run.release.linked ?? [])].map(({ table, rules }, at) => ({
    name: tableNames[at],
    table,
    rules,
    settings: [recipe, ...(recipe.linked ?? [])][at].columns,
  }));
  const hasAcceptedRisk = record.signOff.acceptedRisk !== undefined;
  return codebookOf({ tables, format, recipe, hasAcceptedRisk, checks: review.checks });
}

export async function writeForRecipient(
  run: Run,
  record: AuditRecord,
  options: RecipientPaths & { readonly signingKey?: SigningKey },
  write: FileWriter,
): Promise<void> {
  const { reportPath, codebookPath, certificatePath, signingKey } = options;
  const protect = inputPathsOf(run);
  const companions: CertifiedFile[] = [];
  if (reportPath) {
    const report = reportHtml(record);
    await write(reportPath, report, { protect });
    const sha256 = sha256Of(report);
    companions.push({ role: 'report', name: basename(reportPath), sha256 });
  }
  if (codebookPath) {
    const sha256 = await writeCodebook(codebookPath, codebookFor(run, record), write);
    companions.push({ role: 'codebook', name: basename(codebookPath), sha256 });
  }
  if (certificatePath) {
    const certificate = certificateOf(record, companions, signingKey);
    await write(certificatePath, sealedText(certificate), { protect });
  }
}
