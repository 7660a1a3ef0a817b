import { reportHtml } from '../../audit/report/report.ts';
import { InputError } from '../../base/errors.ts';
import { readTextFile, writeFileAtomic } from '../../formats/files.ts';
import { readRelease } from '../../formats/read-release.ts';
import { readSource } from '../../formats/read-source.ts';
import type { Source } from '../../formats/source.ts';
import { parseRecipe } from '../../recipe/storage.ts';
import { reviewTables } from '../../review/review.ts';
import { fileFacts, judgementOf } from '../../workflow/make-record.ts';
import { checkTargets } from '../../workflow/targets.ts';
import { checkColumnNames, checkReviewColumns } from '../column-names.ts';
import { EXIT, type ExitCode } from '../exit-codes.ts';
import type { ReadingFlags } from '../flags/reading-flags.ts';
import { reviewOptionsOf, type ReviewFlags } from '../flags/review-flags.ts';
import { openQuestions, openSource, refuseOpenQuestions } from '../open.ts';
import { reviewJson, reviewLines } from '../output/review-output.ts';
import type { Terminal } from '../output/terminal.ts';

interface ReviewCommandFlags extends ReadingFlags, ReviewFlags {
  readonly holdout?: string;
  readonly unit?: string;
  readonly weight?: string;
  readonly releaseReading?: string;
  readonly report?: string;
  readonly json?: boolean;
}

async function openLike(
  original: Source,
  path: string,
  terminal: Terminal,
  recipePath?: string,
): Promise<Source> {
  const progress = terminal.progress('Reading');
  const file =
    recipePath === undefined
      ? await readRelease(path, original, progress)
      : await readSource(path, parseRecipe(await readTextFile(recipePath)).reading, progress);
  terminal.tellNotices(file.notices.map((n) => ({ ...n, message: `${path}: ${n.message}` })));
  return file;
}

/** A misread release would look unlike its source, and so look safe. */
function refuseUnclearRelease(release: Source): void {
  const [question] = openQuestions(release);
  if (question === undefined) return;
  throw new InputError(
    `${release.path}: ${question} Give that flag to “inspect RELEASE --save-recipe FILE”, and the file to --release-reading.`,
  );
}

/** A misread holdout makes the release look riskier than it is, never safer. */
function warnOfUnclearHoldout({ path, guesses }: Source, terminal: Terminal): void {
  const open = guesses.flatMap(({ question }) => question ?? []);
  terminal.tell(open.map((question) => `Warning: ${path}: ${question} The answer was guessed.`));
}

export async function review(
  originalPath: string,
  releasePath: string,
  flags: ReviewCommandFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  const { unit, weight } = flags;
  const options = { ...reviewOptionsOf(flags), unit, weight };
  await checkTargets(
    [flags.report],
    [originalPath, releasePath, flags.holdout, flags.releaseReading],
  );
  const original = await openSource(originalPath, flags, terminal);
  terminal.tellNotices(original.notices);
  refuseOpenQuestions(original);
  const release = await openLike(original, releasePath, terminal, flags.releaseReading);
  refuseUnclearRelease(release);
  checkColumnNames(original.table, [unit ?? [], weight ?? []].flat());
  checkReviewColumns(flags, original.table, release.table.columns);
  const holdout =
    flags.holdout === undefined ? undefined : await openLike(original, flags.holdout, terminal);
  if (holdout) warnOfUnclearHoldout(holdout, terminal);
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
