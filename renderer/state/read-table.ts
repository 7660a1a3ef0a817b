import type { ReadingOptions } from '../../core/formats/reading-options.ts';
import type { LinkedRecipe } from '../../core/recipe/recipe.ts';
import { quoted } from '../../core/wording/text.ts';
import type { PickedFile } from '../../electron/protocol/bridge.ts';
import { jobs } from './jobs.svelte.ts';
import { messages } from './messages.svelte.ts';
import type { OpenSource, Settings } from './settings.ts';
import { recipeOfLinked, withTableAdded } from './tables.ts';

interface Options {
  readonly loaded?: OpenSource['loaded'];
  /** For a linked table: the people whom it is about. */
  readonly people?: Settings;
}

export async function readTable(
  file: PickedFile,
  reading: ReadingOptions,
  { loaded, people }: Options = {},
): Promise<OpenSource | undefined> {
  const { token, name } = file;
  messages.dismiss();
  const view = await jobs.call(`Opening ${name}`, 'openSource', {
    token,
    reading,
    saved: loaded?.recipe,
    people: people && { source: people.source.ref, recipe: people.recipe },
  });
  if (!view) return undefined;
  const ref = {
    token,
    reading,
    sha256: view.info.sha256,
    ...(people && { isLinked: true as const }),
  };
  return { ...view, file, loaded, ref };
}

/** Asks for the list of people to leave out, and reads it. */
export async function pickIdList(): Promise<Settings['exclude']> {
  const file = await window.spectral.pickFile('id-list');
  if (!file) return undefined;
  messages.dismiss();
  const list = await jobs.call(`Opening ${file.name}`, 'openList', { token: file.token });
  return list && { ...file, ...list };
}

/** A recipe names no path, so a file that is not linked already is asked for. */
async function fileFor({ name, from }: LinkedRecipe, before: Settings): Promise<PickedFile | null> {
  if (from === 'sheet' && before.source.info.sheets.length > 1) return before.source.file;
  const at = before.recipe.linked?.findIndex((table) => table.name === name) ?? -1;
  if (before.linked?.[at]) return before.linked[at].file;
  const agrees = await messages.ask({
    title: `Which file is ${quoted(name)}?`,
    text: 'The recipe links this table to the people.',
    yes: 'Choose the file…',
  });
  return agrees ? window.spectral.pickFile('source') : null;
}

/** The settings for a source that was read under a loaded recipe, with every table that the recipe links. */
export async function readLinkedOf(
  source: OpenSource,
  before: Settings,
): Promise<Settings | undefined> {
  const { recipe } = source.proposal;
  const { key, exclude } = before;
  let people: Settings = { source, recipe: { ...recipe, linked: undefined }, key, exclude };
  for (const saved of recipe.linked ?? []) {
    const file = await fileFor(saved, before);
    const loaded = source.loaded && { ...source.loaded, recipe: recipeOfLinked(recipe, saved) };
    const table = file && (await readTable(file, saved.reading, { loaded, people }));
    if (!table) return undefined;
    const from = file === source.file ? 'sheet' : 'file';
    people = withTableAdded(people, table, { name: saved.name, from, orphans: saved.orphans });
  }
  return people;
}
