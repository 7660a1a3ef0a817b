import { InputError } from '../base/errors.ts';
import type { Notice } from '../base/notice.ts';
import { statIfThere } from '../formats/files.ts';
import { readSource } from '../formats/read-source.ts';
import type { Source } from '../formats/source.ts';
import type { LinkedRecipe } from '../recipe/recipe.ts';
import { ranked } from '../stats/lists.ts';
import { listed, quoted } from '../wording/text.ts';
import { stemOf } from '../workflow/linked-sources.ts';
import { flagsFor } from './flags/column-flags.ts';
import { READING_OPTIONS, type ReadingFlags } from './flags/reading-flags.ts';
import { openSource } from './open.ts';
import type { Terminal } from './output/terminal.ts';

/** A table that `--linked` names, or that the recipe has, as it was read. */
export interface Opened extends Pick<LinkedRecipe, 'name' | 'from'> {
  readonly source: Source;
  readonly saved?: LinkedRecipe;
}

interface Wanted extends Pick<LinkedRecipe, 'name' | 'from'> {
  readonly path: string;
}

const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

async function locate(given: string, source: Source): Promise<Wanted> {
  const sheet = source.sheets.find(({ name }) => isSameName(name, given.trim()));
  if (sheet?.name === source.sheet) {
    throw new InputError(
      `Sheet ${quoted(sheet.name)} is the source itself. Name the sheet of people with --sheet, and the others with --linked.`,
    );
  }
  if (sheet) return { name: sheet.name, from: 'sheet', path: source.path };
  if (source.sheets.length === 0 || (await statIfThere(given)))
    return { name: stemOf(given), from: 'file', path: given };
  const sheets = listed(
    source.sheets.map(({ name }) => quoted(name)),
    12,
  );
  throw new InputError(`There is no file or sheet ${quoted(given)}. The sheets are ${sheets}.`);
}

async function locateAll(
  source: Source,
  given: readonly string[],
  saved: readonly LinkedRecipe[],
): Promise<Wanted[]> {
  const isSheet = (name: string): boolean => source.sheets.some((sheet) => sheet.name === name);
  const ofRecipe = saved
    .map(({ name }) => name)
    .filter((name) => isSheet(name) && !given.some((other) => isSameName(stemOf(other), name)));
  const wanted = await Promise.all([...ofRecipe, ...given].map((one) => locate(one, source)));
  const twice = wanted.find(({ name }, at) =>
    wanted.slice(0, at).some((other) => isSameName(other.name, name)),
  );
  if (twice) {
    throw new InputError(
      `Two linked tables are called ${quoted(twice.name)}. Link each table once, and give each file a name of its own.`,
    );
  }
  return wanted;
}

/** A flag for the whole file is meant for the source. A linked table takes it only for a question of its own. */
function answersFor(flags: ReadingFlags, source: Source): ReadingFlags {
  const own = flagsFor(flags, source);
  const isAsked = (option: string): boolean =>
    option !== 'sheet' && source.guesses.some((guess) => guess.option === option && guess.question);
  const entries = READING_OPTIONS.flatMap((option) => {
    const answers = (own[option] ?? []).filter(
      ({ column }) => column !== undefined || isAsked(option),
    );
    return answers.length > 0 ? [[option, answers]] : [];
  });
  return Object.fromEntries(entries) as ReadingFlags;
}

/** Next month's file may have another name, and is then known by its columns. */
function savedLike(
  { table }: Source,
  unclaimed: readonly LinkedRecipe[],
): LinkedRecipe | undefined {
  const share = ({ columns }: LinkedRecipe): number =>
    columns.filter(({ name }) => table.columns.some((column) => column.name === name)).length /
    columns.length;
  return ranked(unclaimed, share).find((saved) => share(saved) > 0.5);
}

/** Reads the tables that are given, and the sheets that the recipe links. None of the recipe's may be missing. */
export async function openLinked(
  source: Source,
  given: readonly string[],
  saved: readonly LinkedRecipe[],
  flags: ReadingFlags,
  terminal: Terminal,
): Promise<Opened[]> {
  const wanted = await locateAll(source, given, saved);
  let unclaimed = saved.filter((entry) => !wanted.some(({ name }) => isSameName(name, entry.name)));
  const opened: Opened[] = [];
  for (const { name, from, path } of wanted) {
    const sheet = from === 'sheet' ? { sheet: name } : {};
    const read = (reading = {}): Promise<Source> =>
      readSource(path, { ...reading, ...sheet }, terminal.progress(`Reading ${name}`));
    const named = saved.find((entry) => isSameName(entry.name, name));
    const first = await read(named?.reading);
    const own = named ?? savedLike(first, unclaimed);
    unclaimed = unclaimed.filter((entry) => entry !== own);
    const asSaved = own === named ? first : await read(own?.reading);
    const answers = answersFor(flags, asSaved);
    const answered =
      Object.keys(answers).length > 0
        ? await openSource(path, answers, terminal, { ...own?.reading, ...sheet })
        : asSaved;
    opened.push({ name, from, source: answered, saved: own });
  }
  if (unclaimed.length > 0) {
    throw new InputError(
      `The recipe links ${listed(unclaimed.map(({ name }) => quoted(name)))}, which this run lacks. Give each file or sheet with --linked.`,
    );
  }
  return opened;
}

export function noticesIn(name: string, notices: readonly Notice[]): Notice[] {
  return notices
    .filter(
      ({ code }) => code !== 'other-sheets' && code !== 'hidden-sheets' && code !== 'repeated-id',
    )
    .map((notice) => ({ ...notice, message: `Table ${quoted(name)}: ${notice.message}` }));
}
