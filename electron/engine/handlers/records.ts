import { readHistory } from '../../../core/audit/history.ts';
import { recordText, type AuditRecord } from '../../../core/audit/record.ts';
import { reportHtml } from '../../../core/audit/report/report.ts';
import { fingerprintOf, parseSigningKey } from '../../../core/audit/signature.ts';
import { InputError } from '../../../core/base/errors.ts';
import { writeFileAtomic } from '../../../core/formats/files.ts';
import { exportRun } from '../../../core/workflow/export-run.ts';
import { releaseNoticesOf } from '../../../core/workflow/release-files.ts';
import { examineEvidence } from '../../../core/workflow/verify-certificate.ts';
import { examineRelease } from '../../../core/workflow/verify.ts';
import type { EngineRequest } from '../../protocol/methods.ts';
import type { RecordView } from '../../protocol/views.ts';
import type { CallContext } from '../context.ts';
import { folderToSend, inNewFolder, refuseFolderToSend } from './folder-to-send.ts';
import { historyFolder, type TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

const NO_SOUND_RECORD =
  'This record has been edited or removed since the export, so it is no evidence. Use a copy that was saved before.';

function viewOf(record: AuditRecord): RecordView {
  const { digest, createdAt, signOff, runsTried, release } = record;
  const { variant, mode, protection, privacy } = record.recipe;
  const linkedFiles = (record.linked ?? []).map((table) => table.release.name);
  return {
    digest,
    createdAt,
    signOff,
    runsTried,
    release,
    variant,
    mode,
    protection,
    privacy,
    earlier: record.earlier ?? [],
    sourceName: record.source.name,
    furtherFiles: linkedFiles.filter((name) => name !== release.name),
    fingerprint: record.signature && fingerprintOf(record.signature),
    verdict: record.review.verdict,
    headline: record.review.headline,
  };
}

async function intactRecord(digest: string, context: CallContext): Promise<AuditRecord> {
  const { entries } = await readHistory(historyFolder(context));
  const entry = entries.find(({ record, intact }) => intact && record.digest === digest);
  if (!entry) throw new InputError(NO_SOUND_RECORD);
  return entry.record;
}

async function evidenceOf(
  { digest, kind }: EngineRequest<'saveEvidence'>,
  context: CallContext,
): Promise<string | Uint8Array> {
  const record = await intactRecord(digest, context);
  if (kind === 'record') return recordText(record);
  return kind === 'report-pdf' ? context.renderPdf(reportHtml(record)) : reportHtml(record);
}

export function recordHandlers(
  cache: TableCache,
): Handlers<'exportRun' | 'history' | 'saveEvidence' | 'verify'> {
  return {
    async exportRun({ run: ref, token, signOff, runsTried, labelled, codebook }, context) {
      const releasePath = context.pathToWrite(token, 'release');
      const signingKey =
        context.signingKey === undefined ? undefined : parseSigningKey(context.signingKey);
      const options = {
        releasePath,
        signOff,
        runsTried,
        signingKey,
        historyFolder: historyFolder(context),
      };
      const reviewed = await cache.run(ref, context);
      // Refuses if someone has joined the opt-out list since the review.
      await cache.list(ref.exclude, context);
      // Codes or labels are only how the release is spelled, so they can be chosen after its review.
      const run = labelled ? { ...reviewed, recipe: { ...reviewed.recipe, labelled } } : reviewed;
      const folder = folderToSend(releasePath, codebook);
      const record = await inNewFolder(releasePath, folder, (paths) =>
        exportRun(run, { ...options, ...paths }, context.progress),
      );
      return {
        record: viewOf(record),
        folder,
        notices: releaseNoticesOf(run, record.release.format),
      };
    },

    async history(_, context) {
      const { entries, problems } = await readHistory(historyFolder(context));
      const views = entries.map(({ record, intact }) => ({ ...viewOf(record), intact }));
      return { entries: views.reverse(), problems };
    },

    async saveEvidence(request, context) {
      const path = context.pathToWrite(request.token, request.kind);
      if (request.kind === 'record') await refuseFolderToSend(path, 'The record');
      const options = { protect: cache.sourcePaths(), confidential: request.kind === 'record' };
      await writeFileAtomic(path, await evidenceOf(request, context), options);
      return 'saved' as const;
    },

    async verify({ record, release, original, linked, exclude, knownKeys }, context) {
      const given = {
        releasePath: release && context.pathToRead(release, 'release'),
        originalPath: original && context.pathToRead(original, 'source'),
        linkedPaths: linked?.map((token) => context.pathToRead(token, 'source')),
        excludePath: exclude && context.pathToRead(exclude, 'id-list'),
        knownKeys,
      };
      // Repeating a run reads a source of its own, which may need all the memory.
      if (original) cache.clear();
      if ('token' in record) {
        return examineEvidence(context.pathToRead(record.token, 'record'), given, context.progress);
      }
      const { releasePath } = given;
      if (releasePath === undefined) throw new InputError('Choose the release to verify.');
      const text = recordText(await intactRecord(record.digest, context));
      return examineRelease(text, { ...given, releasePath }, context.progress);
    },
  };
}
