import { basename } from 'node:path';
import { readHistory } from '../../../core/audit/history.ts';
import { recordText, type AuditRecord } from '../../../core/audit/record.ts';
import { reportHtml } from '../../../core/audit/report/report.ts';
import { InputError } from '../../../core/base/errors.ts';
import { readTextFile, statIfThere, writeFileAtomic } from '../../../core/formats/files.ts';
import { releaseFormatOf } from '../../../core/formats/write-release.ts';
import type { Recipe } from '../../../core/recipe/recipe.ts';
import { quoted } from '../../../core/wording/text.ts';
import { exportRun } from '../../../core/workflow/export-run.ts';
import { linkedReleasePaths, releaseNoticesOf } from '../../../core/workflow/release-files.ts';
import { examineRelease } from '../../../core/workflow/verify.ts';
import type { EngineRequest } from '../../protocol/methods.ts';
import type { RecordView } from '../../protocol/views.ts';
import type { CallContext } from '../context.ts';
import { historyFolder, type TableCache } from './table-cache.ts';
import type { Handlers } from './types.ts';

const NO_SOUND_RECORD =
  'This record has been edited or removed since the export, so it is no evidence. Use a copy that was saved before.';

function viewOf(record: AuditRecord): RecordView {
  const { digest, createdAt, signOff, runsTried, release } = record;
  const { variant, mode, protection } = record.recipe;
  const { verdict, headline } = record.review;
  const facts = { digest, createdAt, signOff, runsTried, release, sourceName: record.source.name };
  const names = (record.linked ?? []).map((table) => table.release.name);
  const furtherFiles = names.filter((name) => name !== release.name);
  return { ...facts, furtherFiles, variant, mode, protection, verdict, headline };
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

/** The Save dialog asks about the release's own file. Only a yes to that covers the files beside it. */
async function refuseToReplaceUnasked(releasePath: string, recipe: Recipe): Promise<void> {
  if (await statIfThere(releasePath)) return;
  for (const path of linkedReleasePaths(recipe, releasePath, releaseFormatOf(releasePath))) {
    if (!(await statIfThere(path))) continue;
    throw new InputError(
      `A linked table would replace ${quoted(basename(path))}, so nothing was exported. Choose another name, or move that file.`,
    );
  }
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
      await refuseToReplaceUnasked(releasePath, run.recipe);
      const record = await exportRun(run, options, context.progress);
      return {
        record: viewOf(record),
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
      const options = { protect: cache.sourcePaths(), confidential: request.kind === 'record' };
      await writeFileAtomic(path, await evidenceOf(request, context), options);
      return 'saved' as const;
    },

    async verify({ record, release, original, linked }, context) {
      const text =
        'token' in record
          ? await readTextFile(context.pathToRead(record.token, 'record'))
          : recordText(await intactRecord(record.digest, context));
      const releasePath = context.pathToRead(release, 'release');
      const originalPath = original && context.pathToRead(original, 'source');
      // Repeating a run reads a source of its own, which may need all the memory.
      if (originalPath) cache.clear();
      const linkedPaths = linked?.map((token) => context.pathToRead(token, 'source'));
      return examineRelease(text, { releasePath, originalPath, linkedPaths }, context.progress);
    },
  };
}
