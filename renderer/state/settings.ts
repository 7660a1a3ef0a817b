import type { Key } from '../../core/base/key.ts';
import type { ColumnRecipe, Recipe, Role, UnitSettings } from '../../core/recipe/recipe.ts';
import { quoted } from '../../core/wording/text.ts';
import type { PickedFile } from '../../electron/protocol/bridge.ts';
import type { RunRef, SourceRef } from '../../electron/protocol/methods.ts';
import type { SourceView } from '../../electron/protocol/views.ts';

/** The steward's choices that protect someone. A proposal that happens to agree must not erase them. */
export interface Safeguards {
  readonly columns: readonly ColumnRecipe[];
  readonly units?: UnitSettings;
}

export interface OpenSource extends SourceView {
  readonly file: PickedFile;
  readonly ref: SourceRef;
  /** The recipe that the steward loaded, where the proposal stems from one. */
  readonly loaded?: { readonly name: string; readonly recipe: Recipe };
  readonly safeguards?: Safeguards;
}

/** All that decides a release. */
export interface Settings {
  readonly source: OpenSource;
  /** The tables of the recipe's `linked`, in its order. */
  readonly linked?: readonly OpenSource[];
  /** Where these are one linked table's settings: the whole that it belongs to. */
  readonly study?: Settings;
  readonly recipe: Recipe;
  /** The list of people to leave out, and the column of their ids where the steward chose it. */
  readonly exclude?: PickedFile & { readonly sha256: string; readonly by?: string[] };
  /** An expert's own; without it each run draws a fresh one. */
  readonly key?: Key;
}

/** Equal as JSON would hold them: the order of keys, and undefined ones, do not count. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  const keys = new Set([...Object.keys(a), ...Object.keys(b)]);
  return [...keys].every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key)));
}

function isSameTable({ ref: a }: OpenSource, { ref: b }: OpenSource): boolean {
  return a.sha256 === b.sha256 && isSame(a.reading, b.reading);
}

export function sourcesOf({ source, linked = [] }: Settings): OpenSource[] {
  return [source, ...linked];
}

export function hasSameTables(a: Settings, b: Settings): boolean {
  const [ours, theirs] = [sourcesOf(a), sourcesOf(b)];
  return (
    ours.length === theirs.length &&
    ours.every((one, at) => isSameTable(one, theirs[at])) &&
    isSame([a.recipe.where, a.exclude], [b.recipe.where, b.exclude])
  );
}

/** How the engine knows the source and its linked tables. */
export function refsOf({ source, linked }: Settings): Pick<RunRef, 'source' | 'linked'> {
  return { source: source.ref, ...(linked && { linked: linked.map(({ ref }) => ref) }) };
}

export function isSameSettings(a: Settings, b: Settings): boolean {
  return hasSameTables(a, b) && a.key === b.key && isSame(a.recipe, b.recipe);
}

export function asksAboutPeople({ source, recipe }: Settings): boolean {
  return source.isUnsureOfPeople && !recipe.units && reviewedColumns(recipe, ['unit']).length === 0;
}

export function openQuestions({ info }: SourceView): number {
  return info.guesses.filter(({ question }) => question !== undefined).length;
}

export function releasedCount(recipe: Pick<Recipe, 'columns'>): number {
  return recipe.columns.filter(({ role }) => role !== 'drop').length;
}

/** The columns whose values go into the release, or those of them with one of `roles`. */
export function reviewedColumns(
  { columns }: Pick<Recipe, 'columns'>,
  roles: readonly Role[] = ['number', 'date', 'category', 'group', 'cluster', 'weight'],
): string[] {
  return columns.filter(({ role }) => roles.includes(role)).map(({ name }) => name);
}

/** Why these settings cannot be run yet. */
export function obstacleTo(settings: Settings): string | undefined {
  const study = settings.study ?? settings;
  const { recipe } = study;
  if (sourcesOf(study).some((source) => openQuestions(source) > 0))
    return 'A question in the Open step needs an answer first.';
  if (asksAboutPeople(study))
    return 'The question in the People tab of Columns needs an answer first.';
  const bare = recipe.linked?.find((table) => reviewedColumns(table).length === 0);
  if (bare) return `No column of ${quoted(bare.name)} is left to release.`;
  return reviewedColumns(recipe).length === 0 ? 'No column is left to release.' : undefined;
}
