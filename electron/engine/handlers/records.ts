import { readHistory } from '../../../core/audit/history.ts';
import { recordText, type AuditRecord } from '../../../core/audit/record.ts';
import { reportHtml } from '../../../core/audit/report/report.ts';
import { InputError } from '../../../core/base/errors.ts';
import { readTextFile, writeFileAtomic } from '../../../core/formats/files.ts';
import { exportRun } from '../../../core/workflow/export-run.ts';
import { examineRelease } from '../../../core/workflow/verify.ts';
import { exportNotices } from '../../../core/workflow/written-table.ts';
import type { EngineRequest } from '../../protocol/methods.ts';
import type { RecordView } from '../../protocol/views.ts';
import type { CallContext } from '../context.ts';
import { historyFolder, type TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

const NO_SOUND_RECORD =
  'This record has been edited or removed since the export, so it is no evidence. Use a copy that was saved before.';

function viewOf(record: AuditRecord): RecordView {
  const { digest, createdAt, signOff, runsTried, release } = record;
  const { variant, mode } = record.recipe;
  const { verdict, headline } = record.review;
  const facts = { digest, createdAt, signOff, runsTried, release, sourceName: record.source.name };
  return { ...facts, variant, mode, verdict, headline };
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
    async exportRun({ run: ref, token, signOff, runsTried, labelled }, context) {
      const releasePath = context.pathToWrite(token, 'release');
      const options = { releasePath, signOff, runsTried, historyFolder: historyFolder(context) };
      const reviewed = await cache.run(ref, context);
      // Codes or labels are only how the release is spelled, so they can be chosen after its review.
      const run = labelled ? { ...reviewed, recipe: { ...reviewed.recipe, labelled } } : reviewed;
      const record = await exportRun(run, options, context.progress);
      return {
        record: viewOf(record),
        notices: exportNotices(run.release.table, run.recipe, record.release.format),
      };
    },

    async history(_, context) {
      const { entries, problems } = await readHistory(historyFolder(context));
      const views = entries.map(({ record, intact }) => ({ ...viewOf(record), intact }));
      return { entries: views.reverse(), problems };
    },

    async saveEvidence(request, context) {
      const path = context.pathToWrite(request.token, request.kind);
      const options = { protect: cache.sourcePaths(), confidential: request.kind === 'record' };
      await writeFileAtomic(path, await evidenceOf(request, context), options);
      return 'saved' as const;
    },

    async verify({ record, release, original }, context) {
      const text =
        'token' in record
          ? await readTextFile(context.pathToRead(record.token, 'record'))
          : recordText(await intactRecord(record.digest, context));
      const releasePath = context.pathToRead(release, 'release');
      const originalPath = original && context.pathToRead(original, 'source');
      // Repeating a run reads a source of its own, which may need all the memory.
      if (originalPath) cache.clear();
      return examineRelease(text, { releasePath, originalPath }, context.progress);
    },
  };
}
