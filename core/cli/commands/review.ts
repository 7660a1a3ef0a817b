import { reportHtml } from '../../audit/report/report.ts';
import { writeFileAtomic } from '../../formats/files.ts';
import { readRelease } from '../../formats/read-release.ts';
import type { Source } from '../../formats/source.ts';
import { reviewTables } from '../../review/review.ts';
import { fileFacts, judgementOf } from '../../workflow/evidence.ts';
import { checkTargets } from '../../workflow/targets.ts';
import { EXIT, type ExitCode } from '../exit-codes.ts';
import type { ReadingFlags } from '../flags/reading-flags.ts';
import { columnsNamed, reviewOptionsOf, type ReviewFlags } from '../flags/review-flags.ts';
import { checkColumnNames, openSource, refuseOpenQuestions } from '../open.ts';
import { reviewJson, reviewLines } from '../output/review-output.ts';
import type { Terminal } from '../output/terminal.ts';

interface ReviewCommandFlags extends ReadingFlags, ReviewFlags {
  readonly holdout?: string;
  readonly report?: string;
  readonly json?: boolean;
}

async function openLike(original: Source, path: string, terminal: Terminal): Promise<Source> {
  const file = await readRelease(path, original, terminal.progress('Reading'));
  terminal.tellNotices(file.notices.map((n) => ({ ...n, message: `${path}: ${n.message}` })));
  return file;
}

export async function review(
  originalPath: string,
  releasePath: string,
  flags: ReviewCommandFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const options = reviewOptionsOf(flags);
  await checkTargets([flags.report], [originalPath, releasePath, flags.holdout]);
  const original = await openSource(originalPath, flags, terminal);
  terminal.tellNotices(original.notices);
  refuseOpenQuestions(original);
  checkColumnNames(original.table, columnsNamed(flags));
  const release = await openLike(original, releasePath, terminal);
  const holdout =
    flags.holdout === undefined ? undefined : await openLike(original, flags.holdout, terminal);
  const tables = { original: original.table, release: release.table, holdout: holdout?.table };
  const result = reviewTables({ ...tables, options }, terminal.progress('Reviewing'));
  if (flags.report !== undefined) {
    const subject = { ...judgementOf(result), release: fileFacts(release, release.table) };
    await writeFileAtomic(flags.report, reportHtml(subject));
  }
  if (flags.json) terminal.printJson(reviewJson(result));
  else terminal.print(reviewLines(result, terminal.width));
  return result.verdict === 'stop' ? EXIT.stop : EXIT.done;
}
