import type { Key } from '../../core/base/key.ts';
import type { ReadingOptions } from '../../core/formats/reading-options.ts';
import type { Guess } from '../../core/formats/source.ts';
import type { ColumnRecipe, Recipe } from '../../core/recipe/recipe.ts';
import type { PickedFile } from '../../electron/protocol/bridge.ts';
import { stemOf } from '../wording/names.ts';
import { jobs } from './jobs.svelte.ts';
import { messages } from './messages.svelte.ts';
import {
  carryOver,
  isSameSettings,
  withColumns,
  type OpenSource,
  type Settings,
} from './settings.ts';
import { Undoable } from './undoable.svelte.ts';

async function read(
  file: PickedFile,
  reading: ReadingOptions,
  loaded?: OpenSource['loaded'],
): Promise<OpenSource | undefined> {
  const { token, name } = file;
  messages.dismiss();
  const request = { token, reading, saved: loaded?.recipe };
  const view = await jobs.call(`Opening ${name}`, 'openSource', request);
  return view && { ...view, file, loaded, ref: { token, reading, sha256: view.info.sha256 } };
}

/** The open source and the steward's settings for it. Every change can be undone. */
class Workspace {
  readonly edits = new Undoable<Settings>();

  get settings(): Settings | undefined {
    return this.edits.value;
  }

  /** Where the file cannot be read, the one before it stays open. */
  async open(file: PickedFile): Promise<boolean> {
    const source = await read(file, {});
    if (source) this.edits.reset({ source, recipe: source.proposal.recipe });
    return source !== undefined;
  }

  async readAgain(reading: ReadingOptions): Promise<void> {
    const before = this.settings;
    const source = before && (await read(before.source.file, reading, before.source.loaded));
    if (!source) return;
    this.edits.set({ ...before, source, recipe: carryOver(before, source.proposal.recipe) });
  }

  async answer(guess: Guess, value: string | number): Promise<void> {
    if (!this.settings) return;
    const { ref, info } = this.settings.source;
    const request = { source: ref, guess: info.guesses.indexOf(guess), value };
    const reading = await jobs.call('Reading the file', 'answerGuess', request);
    if (reading) await this.readAgain(reading);
  }

  adopt(settings: Settings): void {
    if (!this.settings || !isSameSettings(this.settings, settings)) this.edits.set(settings);
  }

  change(patch: Partial<Recipe>): void {
    const { settings } = this;
    if (settings) this.adopt({ ...settings, recipe: { ...settings.recipe, ...patch } });
  }

  changeColumns(names: readonly string[], edit: (column: ColumnRecipe) => ColumnRecipe): void {
    const chosen = new Set(names);
    const recipe = this.settings?.recipe;
    if (recipe)
      this.change(
        withColumns(
          recipe,
          recipe.columns.map((one) => (chosen.has(one.name) ? edit(one) : one)),
        ),
      );
  }

  /** Rows that agree in these columns are one person's. With none, each row is another's. */
  tellPeopleBy(by: readonly string[]): void {
    const columns = this.settings?.recipe.columns.map((column): ColumnRecipe => {
      if (by.length === 1 && by[0] === column.name) return { ...column, role: 'unit' };
      return column.role === 'unit' ? { ...column, role: 'drop' } : column;
    });
    if (columns) this.change({ columns, units: { by: [...by] } });
  }

  useKey(key: Key | undefined): void {
    if (this.settings) this.adopt({ ...this.settings, key });
  }

  async loadRecipe(): Promise<boolean> {
    const before = this.settings;
    const file = before && (await window.spectral.pickFile('recipe'));
    if (!file) return false;
    const recipe = await jobs.call('Loading the recipe', 'loadRecipe', { token: file.token });
    const loaded = recipe && { name: file.name, recipe };
    const source = loaded && (await read(before.source.file, loaded.recipe.reading, loaded));
    if (!source) return false;
    this.edits.set({ ...before, source, recipe: source.proposal.recipe });
    messages.tell(`Loaded the recipe ${file.name}.`);
    return true;
  }

  async saveRecipe(): Promise<void> {
    if (!this.settings) return;
    const { source, recipe } = this.settings;
    const file = await window.spectral.pickTarget(
      'recipe',
      `${stemOf(source.file.name)}-recipe.json`,
    );
    if (
      file &&
      (await jobs.call('Saving the recipe', 'saveRecipe', { token: file.token, recipe }))
    ) {
      messages.tell(`Saved ${file.name}.`, file);
    }
  }
}

export const workspace = new Workspace();
