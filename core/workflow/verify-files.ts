import { basename, dirname, join } from 'node:path';
import { sourcesOf } from '../audit/earlier-releases.ts';
import type { AuditRecord } from '../audit/record.ts';
import { InputError } from '../base/errors.ts';
import type { Progress } from '../base/progress.ts';
import { sha256OfFile } from '../formats/files.ts';
import { quoted } from '../wording/text.ts';
import type { WrittenFile } from './make-record.ts';
import { linkedReleasePaths } from './release-files.ts';
import { reproduce } from './reproduce.ts';
import { step, type VerifyFiles, type VerifyStep } from './verify-step.ts';

const SOURCE_STEPS = ['source', 'reproduction', 'review'] as const;

export async function hashed(path: string): Promise<WrittenFile> {
  return { path, sha256: await sha256OfFile(path) };
}

type Recorded = Pick<AuditRecord['release'], 'name' | 'sha256'>;

/** `files` has one for each of `recorded`: the main file, and then those of the linked tables. */
function fileStep(
  id: 'release' | 'source',
  recorded: readonly Recorded[],
  files: readonly WrittenFile[],
): VerifyStep {
  const at = files.findIndex((file, position) => file.sha256 !== recorded[position].sha256);
  if (at < 0) {
    const count = new Set(files.map(({ path }) => path)).size;
    const subject = count > 1 ? `The ${count} files are` : 'The file is';
    return step(id, 'pass', `${subject} the recorded ${id}, byte for byte.`);
  }
  const subject = at === 0 ? 'The file' : quoted(basename(files[at].path));
  return step(
    id,
    'fail',
    `${subject} is not the recorded ${id}, ${quoted(recorded[at].name)}: its SHA-256 differs. It is another file, or it was changed or saved again.`,
  );
}

/** The steps that hold the files against the record, and repeat the run where the source is given. */
export async function fileSteps(
  record: AuditRecord | undefined,
  release: WrittenFile,
  source: WrittenFile | undefined,
  { linkedPaths = [], excludePath }: VerifyFiles,
  progress: Progress,
): Promise<VerifyStep[]> {
  if (!record) {
    return (['release', ...SOURCE_STEPS] as const).map((id) =>
      step(id, 'skipped', 'The record cannot be read.'),
    );
  }
  const beside = linkedReleasePaths(record.recipe, release.path, record.release.format);
  const releases = [release, ...(await Promise.all(beside.map(hashed)))];
  const recorded = [record.release, ...(record.linked ?? []).map((table) => table.release)];
  const releaseStep = fileStep('release', recorded, releases);
  if (!source)
    return [
      releaseStep,
      ...SOURCE_STEPS.map((id) => step(id, 'skipped', 'The source was not given.')),
    ];
  const sources = [source, ...(await linkedSourceFiles(record, source, linkedPaths))];
  const sourcePaths = sources.map(({ path }) => path);
  const list = await listFile(record, excludePath);
  const inputs = [...sourcesOf(record), ...(record.exclusion ? [record.exclusion] : [])];
  return [
    releaseStep,
    fileStep('source', inputs, list ? [...sources, list] : sources),
    ...(await reproduce(record, sourcePaths, releases, progress, list?.path)),
  ];
}

async function listFile(
  { exclusion }: AuditRecord,
  path: string | undefined,
): Promise<WrittenFile | undefined> {
  if (exclusion && path === undefined) {
    throw new InputError(
      `The people on the list ${quoted(exclusion.name)} were left out, so the run cannot be repeated without it. Give that list too (on the command line, with --exclude).`,
    );
  }
  if (!exclusion && path !== undefined) {
    throw new InputError(
      'This release was made without a list of people to leave out. Verify it without the list.',
    );
  }
  return path === undefined ? undefined : hashed(path);
}

/** Each linked table's file: the source's workbook, one of those given, or else the one beside the source. */
async function linkedSourceFiles(
  { recipe, linked = [] }: AuditRecord,
  source: WrittenFile,
  givenPaths: readonly string[],
): Promise<WrittenFile[]> {
  const given = await Promise.all(givenPaths.map(hashed));
  const strangers = given.filter(
    (file) => !linked.some((table) => table.source.sha256 === file.sha256),
  );
  const files = linked.map(({ source: { name, sha256 } }, at) => {
    if (recipe.linked?.[at].from === 'sheet') return source;
    const chosen = given.find((file) => file.sha256 === sha256) ?? strangers.shift();
    return chosen ?? hashed(join(dirname(source.path), basename(name)));
  });
  return Promise.all(files);
}
