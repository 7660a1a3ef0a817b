import { codebookFormatOf } from '../../audit/codebook/write-codebook.ts';
import type { AuditRecord } from '../../audit/record.ts';
import { reportHtml } from '../../audit/report/report.ts';
import { parseSigningKey, type SigningKey } from '../../audit/signature.ts';
import { InputError } from '../../base/errors.ts';
import { parseKey } from '../../base/key.ts';
import { readTextFile, writeFileAtomic } from '../../formats/files.ts';
import { releaseFormatOf } from '../../formats/write-release.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { findEarlierReleases } from '../../workflow/earlier.ts';
import { exportRun } from '../../workflow/export-run.ts';
import { searchProtection } from '../../workflow/lightest-protection.ts';
import { judgementOf, provenanceOf } from '../../workflow/make-record.ts';
import { linkedReleasePaths, releaseNoticesOf } from '../../workflow/release-files.ts';
import { runRecipe, type Run } from '../../workflow/run.ts';
import { checkTargets, sourcePathsOf } from '../../workflow/targets.ts';
import { checkReviewColumns } from '../column-names.ts';
import { EXIT, type ExitCode } from '../exit-codes.ts';
import type { LeaveOutFlags } from '../flags/leave-out-flags.ts';
import type { ReadingFlags } from '../flags/reading-flags.ts';
import type { RecipeFlags } from '../flags/recipe-flags.ts';
import { reviewOptionsOf, type ReviewFlags } from '../flags/review-flags.ts';
import { withPeopleLeftOut } from '../leave-out.ts';
import { refuseOpenQuestions } from '../open.ts';
import {
  outcomeJson,
  outcomeLines,
  recordAdvice,
  type Chosen,
  type ExportFlags,
} from '../output/anonymize-output.ts';
import { searchNotices } from '../output/protection-output.ts';
import type { Terminal } from '../output/terminal.ts';
import { linkProblems } from '../prepare-linked.ts';
import { prepare, type Prepared } from '../prepare.ts';
import { unitQuestionWithFlags } from '../unit-answers.ts';

interface AnonymizeFlags
  extends ReadingFlags, RecipeFlags, LeaveOutFlags, ReviewFlags, ExportFlags {
  readonly keyFile?: string;
  readonly signWith?: string;
  readonly signer?: string;
  readonly purpose?: string;
  readonly json?: boolean;
}

const targetsOf = (flags: AnonymizeFlags): (string | undefined)[] => [
  flags.output,
  flags.record,
  flags.report,
  flags.codebook,
  flags.certificate,
];
const inputsOf = (flags: AnonymizeFlags): (string | undefined)[] => [
  flags.recipe,
  flags.keyFile,
  flags.exclude,
  flags.signWith,
];

async function signingKeyOf(flags: AnonymizeFlags): Promise<SigningKey | undefined> {
  if (flags.signWith === undefined) return undefined;
  if ((flags.record ?? flags.history ?? flags.certificate) === undefined) {
    throw new InputError('There is nothing to sign. Add --record FILE or --certificate FILE.');
  }
  return parseSigningKey(await readTextFile(flags.signWith));
}

/** How the source is read, whose rows are whose and how tables join must all be certain. */
function refuseUnsettled(prepared: Prepared, flags: AnonymizeFlags): void {
  const { source, recipe } = prepared;
  refuseOpenQuestions(source);
  const unitQuestion = unitQuestionWithFlags(source.table, recipe);
  if (unitQuestion && flags.acceptRisk === undefined) throw new InputError(unitQuestion);
  const problems = linkProblems(prepared);
  if (problems.length > 0) throw new InputError([...new Set(problems)].join(' '));
}

/** The files of linked tables are known only once the source is read. */
async function checkAllTargets({ source, recipe }: Prepared, flags: AnonymizeFlags): Promise<void> {
  const besideOutput = linkedReleasePaths(recipe, flags.output, releaseFormatOf(flags.output));
  await checkTargets(
    [...targetsOf(flags), ...besideOutput],
    [...sourcePathsOf(source), ...inputsOf(flags)],
  );
}

function checkReviewFlags(prepared: Prepared, flags: AnonymizeFlags): void {
  const tables = [prepared, ...(prepared.linked ?? [])];
  const columns = tables.flatMap((table) => table.source.table.columns);
  const released = tables
    .flatMap((table) => table.recipe.columns)
    .filter(({ role }) => keepsValues(role));
  checkReviewColumns(flags, { ...prepared.source.table, columns }, released);
}

async function makeRun(path: string, flags: AnonymizeFlags, terminal: Terminal): Promise<Chosen> {
  const review = reviewOptionsOf(flags);
  const key = flags.keyFile === undefined ? undefined : parseKey(await readTextFile(flags.keyFile));
  const prepared = await withPeopleLeftOut(await prepare(path, flags, terminal), flags);
  const { source, recipe, notices, exclude, remainder } = prepared;
  terminal.tellNotices(notices);
  refuseUnsettled(prepared, flags);
  await checkAllTargets(prepared, flags);
  checkReviewFlags(prepared, flags);

  const earlier =
    flags.history === undefined
      ? undefined
      : await findEarlierReleases(
          flags.history,
          remainder,
          key === undefined ? undefined : { key, recipe },
        );
  const runWith = (settings: Recipe): Run =>
    runRecipe(
      source,
      settings,
      { key, review, earlier, exclude },
      terminal.progress('Anonymizing'),
    );
  const isSearch = flags.protection === 'lightest';
  const tried = isSearch ? searchProtection(recipe, runWith) : [runWith(recipe)];
  const run = tried[tried.length - 1];
  terminal.tellNotices([...run.release.notices, ...(isSearch ? searchNotices(tried) : [])]);
  return { run, runsTried: tried.length };
}

function exportAsAsked(
  { run, runsTried }: Chosen,
  flags: AnonymizeFlags,
  signingKey: SigningKey | undefined,
  terminal: Terminal,
): Promise<AuditRecord> {
  const { signer = '', purpose = '', acceptRisk } = flags;
  const options = {
    releasePath: flags.output,
    recordPath: flags.record,
    reportPath: flags.report,
    codebookPath: flags.codebook,
    certificatePath: flags.certificate,
    signingKey,
    historyFolder: flags.history,
    runsTried,
    signOff: { name: signer, purpose, acceptedRisk: acceptRisk },
  };
  return exportRun(run, options, terminal.progress('Writing'));
}

function show(
  chosen: Chosen,
  record: AuditRecord | undefined,
  flags: AnonymizeFlags,
  terminal: Terminal,
): void {
  if (flags.json) terminal.printJson(outcomeJson(chosen, record));
  else terminal.print(outcomeLines(chosen.run, record, flags, terminal.width));
}

export async function anonymize(
  path: string,
  flags: AnonymizeFlags,
  terminal: Terminal,
): Promise<ExitCode> {
  await checkTargets(targetsOf(flags), [path, ...inputsOf(flags)]);
  const format = releaseFormatOf(flags.output);
  if (flags.codebook !== undefined) codebookFormatOf(flags.codebook);
  const signingKey = await signingKeyOf(flags);
  const chosen = await makeRun(path, flags, terminal);
  const { run, runsTried } = chosen;
  if (run.review.verdict !== 'stop' || flags.acceptRisk !== undefined) {
    show(chosen, await exportAsAsked(chosen, flags, signingKey, terminal), flags, terminal);
    terminal.tellNotices(releaseNoticesOf(run, format));
    terminal.tell(recordAdvice(flags));
    return EXIT.done;
  }
  if (flags.report !== undefined) {
    await writeFileAtomic(
      flags.report,
      reportHtml({ ...judgementOf(run.review), ...provenanceOf(run, runsTried) }),
    );
  }
  show(chosen, undefined, flags, terminal);
  terminal.tell([
    'The verdict is stop, so no release was written. Follow a remedy, or give --accept-risk REASON.',
  ]);
  return EXIT.stop;
}
