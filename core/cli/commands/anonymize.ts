import { dirname, resolve } from 'node:path';
import { codebookFormatOf } from '../../audit/codebook/write-codebook.ts';
import type { AuditRecord } from '../../audit/record.ts';
import { reportHtml } from '../../audit/report/report.ts';
import { fingerprintOf, parseSigningKey, type SigningKey } from '../../audit/signature.ts';
import { InputError } from '../../base/errors.ts';
import { parseKey } from '../../base/key.ts';
import { readTextFile, writeFileAtomic } from '../../formats/files.ts';
import { releaseFormatOf } from '../../formats/write-release.ts';
import { keepsValues, type Recipe } from '../../recipe/recipe.ts';
import { protectionOf } from '../../wording/protection.ts';
import { counted, listed, quoted } from '../../wording/text.ts';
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
import { hanging } from '../output/layout.ts';
import { searchNotices } from '../output/protection-output.ts';
import { reviewJson, reviewLines } from '../output/review-output.ts';
import type { Terminal } from '../output/terminal.ts';
import { linkProblems } from '../prepare-linked.ts';
import { prepare } from '../prepare.ts';
import { unitQuestionWithFlags } from '../unit-answers.ts';

interface AnonymizeFlags extends ReadingFlags, RecipeFlags, LeaveOutFlags, ReviewFlags {
  readonly output: string;
  readonly keyFile?: string;
  readonly report?: string;
  readonly codebook?: string;
  readonly certificate?: string;
  readonly signWith?: string;
  readonly record?: string;
  readonly history?: string;
  readonly acceptRisk?: string;
  readonly signer?: string;
  readonly purpose?: string;
  readonly json?: boolean;
}

/** The run to export, and how many were made to find it. */
interface Chosen {
  readonly run: Run;
  readonly runsTried: number;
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

async function makeRun(path: string, flags: AnonymizeFlags, terminal: Terminal): Promise<Chosen> {
  const review = reviewOptionsOf(flags);
  const key = flags.keyFile === undefined ? undefined : parseKey(await readTextFile(flags.keyFile));
  const prepared = await withPeopleLeftOut(await prepare(path, flags, terminal), flags);
  const { source, recipe, notices, exclude, remainder } = prepared;
  terminal.tellNotices(notices);
  refuseOpenQuestions(source);
  const unitQuestion = unitQuestionWithFlags(source.table, recipe);
  if (unitQuestion && flags.acceptRisk === undefined) throw new InputError(unitQuestion);
  const problems = linkProblems(prepared);
  if (problems.length > 0) throw new InputError([...new Set(problems)].join(' '));
  const besideOutput = linkedReleasePaths(recipe, flags.output, releaseFormatOf(flags.output));
  await checkTargets(
    [...targetsOf(flags), ...besideOutput],
    [...sourcePathsOf(source), ...inputsOf(flags)],
  );
  const tables = [prepared, ...(prepared.linked ?? [])];
  const columns = tables.flatMap((table) => table.source.table.columns);
  const released = tables
    .flatMap((table) => table.recipe.columns)
    .filter(({ role }) => keepsValues(role));
  checkReviewColumns(flags, { ...source.table, columns }, released);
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

function linkedReleases({
  linked = [],
  recipe,
}: AuditRecord): (Omit<AuditRecord['release'], 'format'> & { table: string })[] {
  return linked.map(({ release }, at) => ({ table: (recipe.linked ?? [])[at].name, ...release }));
}

function fileLines(flags: AnonymizeFlags, record: AuditRecord | undefined): string[] {
  const report = flags.report === undefined ? [] : [`Report:  ${flags.report}`];
  if (!record) return ['No release was written.', ...report];
  const { rowCount, columnCount, sha256 } = record.release;
  return [
    ...(flags.acceptRisk === undefined ? [] : [`Accepted risk: ${flags.acceptRisk}`]),
    `Release: ${flags.output} (${counted(rowCount, 'row')}, ${counted(columnCount, 'column')})`,
    `SHA-256: ${sha256}`,
    ...linkedReleases(record).map(
      ({ table, name, rowCount: rows }) =>
        `Linked:  ${table}, in ${name} (${counted(rows, 'row')})`,
    ),
    ...report,
    ...(flags.codebook === undefined ? [] : [`Codebook: ${flags.codebook}`]),
    ...(flags.certificate === undefined ? [] : [`Certificate: ${flags.certificate}`]),
    ...(flags.record === undefined ? [] : [`Record:  ${flags.record}`]),
    ...(record.signature ? [`Signed with the key ${fingerprintOf(record.signature)}`] : []),
  ];
}

function droppedOf({ recipe }: Run): string[] {
  const dropped = ({ columns }: Pick<Run['recipe'], 'columns'>): string[] =>
    columns.filter(({ role }) => role === 'drop').map(({ name }) => name);
  const ofLinked = (recipe.linked ?? []).flatMap((table) =>
    dropped(table).map((name) => `${table.name}: ${name}`),
  );
  return [...dropped(recipe), ...ofLinked];
}

function recordAdvice({ record, output, history }: AnonymizeFlags): string[] {
  if (record === undefined && history !== undefined) return [];
  if (record === undefined) {
    return [
      'Note: No record was kept, so this release cannot be verified. Add --record FILE to keep one.',
    ];
  }
  return dirname(resolve(record)) === dirname(resolve(output))
    ? ['Warning: The record lies beside the release. It holds the key: never send it along.']
    : [];
}

function show(
  { run, runsTried }: Chosen,
  record: AuditRecord | undefined,
  flags: AnonymizeFlags,
  terminal: Terminal,
): void {
  if (flags.json) {
    const acceptedRisk = record?.signOff.acceptedRisk ?? null;
    terminal.printJson({
      ...reviewJson(run.review),
      release: record?.release ?? null,
      ...(record?.linked && { linked: linkedReleases(record) }),
      acceptedRisk,
      dropped: droppedOf(run),
      leftOut: run.leftOut,
      protection: protectionOf(run.recipe) ?? null,
      ...(run.release.budget && { budget: run.release.budget }),
      runsTried,
    });
  } else {
    const dropped = droppedOf(run).map(quoted);
    const droppedLines =
      dropped.length > 0
        ? hanging(
            'Dropped: ',
            `${listed(dropped, Infinity)}. The command “inspect” says why.`,
            terminal.width,
          )
        : [];
    terminal.print([
      ...reviewLines(run.review, terminal.width),
      '',
      ...droppedLines,
      ...fileLines(flags, record),
    ]);
  }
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
