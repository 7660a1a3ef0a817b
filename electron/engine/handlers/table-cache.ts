import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../core/base/errors.ts';
import { partOf } from '../../../core/base/progress.ts';
import { readSource } from '../../../core/formats/read-source.ts';
import type { ReadingOptions } from '../../../core/formats/reading-options.ts';
import type { Source } from '../../../core/formats/source.ts';
import { findEarlierReleases } from '../../../core/workflow/earlier.ts';
import { readIdList, type IdList } from '../../../core/workflow/leave-out/id-list.ts';
import { leaveOut } from '../../../core/workflow/leave-out/leave-out.ts';
import { reviewAgain, runRecipe, type Run } from '../../../core/workflow/run.ts';
import type { ReadPurpose } from '../../protocol/bridge.ts';
import type { RunRef, SourceRef } from '../../protocol/methods.ts';
import type { CallContext } from '../context.ts';

/** Earlier runs are kept while they fit in this many cells. The newest is always kept. */
const CELLS_IN_RUNS = 8_000_000;
const MOST_RUNS = 8;
const REREADING_SHARE = 0.25;

const CHANGED_ON_DISK =
  'The source file has changed since it was opened. Go to the Open step and choose “Read again”.';
const LIST_CHANGED =
  'The list of people to leave out has changed since it was chosen. Choose it again in the Open step.';

/** The one source and the few runs that the engine holds. Whatever it lacks, it makes again. */
export class TableCache {
  private held: { ref: SourceRef; source: Source } | undefined;
  /** The linked tables, by their file and sheet. */
  private readonly linked = new Map<string, { ref: SourceRef; source: Source }>();
  private readonly paths = new Set<string>();
  private runs: { ref: RunRef; run: Run }[] = [];

  /** Always reads the file, which may have been mended since it was last opened. */
  async open(token: string, reading: ReadingOptions, context: CallContext): Promise<Source> {
    const path = this.inputPath(token, 'source', context);
    this.clear();
    const source = await readSource(path, reading, context.progress);
    this.held = { ref: { token, reading, sha256: source.sha256 }, source };
    return source;
  }

  /** The same for a linked table, which is held beside the source. */
  async openLinked(token: string, reading: ReadingOptions, context: CallContext): Promise<Source> {
    const path = this.inputPath(token, 'source', context);
    const source = await readSource(path, reading, context.progress);
    const ref = { token, reading, sha256: source.sha256, isLinked: true } as const;
    this.linked.set(JSON.stringify([path, source.sheet]), { ref, source });
    return source;
  }

  /** The source with its linked tables. */
  async study(
    { source: ref, linked = [] }: Pick<RunRef, 'source' | 'linked'>,
    context: CallContext,
  ): Promise<Source> {
    const source = await this.source(ref, context);
    const tables: Source[] = [];
    for (const table of linked) tables.push(await this.source(table, context));
    return tables.length > 0 ? { ...source, linked: tables } : source;
  }

  async source(ref: SourceRef, context: CallContext): Promise<Source> {
    const held = [this.held, ...this.linked.values()].find((one) =>
      isDeepStrictEqual(one?.ref, ref),
    );
    if (held) return held.source;
    const source = ref.isLinked
      ? await this.openLinked(ref.token, ref.reading, context)
      : await this.open(ref.token, ref.reading, context);
    if (source.sha256 !== ref.sha256) throw new InputError(CHANGED_ON_DISK);
    return source;
  }

  async openList(token: string, context: CallContext): Promise<IdList> {
    return readIdList(this.inputPath(token, 'id-list', context));
  }

  /** Read each time, so that nobody who has been added since is released. */
  async list(ref: RunRef['exclude'], context: CallContext): Promise<IdList | undefined> {
    if (!ref) return undefined;
    const list = await this.openList(ref.token, context);
    if (list.sha256 !== ref.sha256) throw new InputError(LIST_CHANGED);
    return { ...list, by: ref.by };
  }

  async run(ref: RunRef, context: CallContext): Promise<Run> {
    const share = this.holds(ref.source) ? 0 : REREADING_SHARE;
    const reading = { ...context, progress: partOf(context.progress, 0, share) };
    const source = await this.study(ref, reading);
    const kept = this.runs.find((entry) => isSameRelease(entry.ref, ref));
    if (kept && isDeepStrictEqual(kept.ref, ref)) return kept.run;
    const { key, recipe, options } = ref;
    const exclude = await this.list(ref.exclude, context);
    const remainder = kept?.run.source ?? leaveOut(source, recipe, exclude).source;
    const known = await findEarlierReleases(historyFolder(context), remainder, { key, recipe });
    // A run that is made again must get the review that the steward saw.
    const earlier = known.filter(({ createdAt }) => createdAt <= ref.reviewedAt);

    // Room is made first, so that two huge releases are never in memory at once.
    this.runs = this.runs.filter((entry) => entry !== kept).slice(0, spareRuns(source));
    const progress = partOf(context.progress, share, 1);
    const run = kept
      ? reviewAgain({ ...kept.run, earlier }, options, progress)
      : runRecipe(source, recipe, { key, review: options, earlier, exclude }, progress);
    this.runs.unshift({ ref, run });
    return run;
  }

  /** The files that were opened as a source. Nothing may be saved over them. */
  sourcePaths(): string[] {
    return [...this.paths];
  }

  clear(): void {
    this.held = undefined;
    this.linked.clear();
    this.runs = [];
  }

  private inputPath(token: string, purpose: ReadPurpose, context: CallContext): string {
    const path = context.pathToRead(token, purpose);
    this.paths.add(path);
    return path;
  }

  private holds(ref: SourceRef): boolean {
    return isDeepStrictEqual(this.held?.ref, ref);
  }
}

export function historyFolder(context: CallContext): string {
  return join(context.dataFolder, 'history');
}

function isSameRelease(a: RunRef, b: RunRef): boolean {
  return (
    a.key === b.key &&
    isDeepStrictEqual([a.recipe, a.linked, a.exclude], [b.recipe, b.linked, b.exclude])
  );
}

function spareRuns(source: Source): number {
  const tables = [source, ...(source.linked ?? [])].map(({ table }) => table);
  const cells = tables.reduce((sum, { rowCount, columns }) => sum + rowCount * columns.length, 0);
  const fitting = Math.floor(CELLS_IN_RUNS / cells);
  return Math.max(0, Math.min(fitting, MOST_RUNS) - 1);
}
