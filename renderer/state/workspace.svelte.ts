import type { Key } from '../../core/base/key.ts';
import type { ReadingOptions } from '../../core/formats/reading-options.ts';
import type { Guess } from '../../core/formats/source.ts';
import type { ColumnRecipe, LinkedRecipe, Recipe } from '../../core/recipe/recipe.ts';
import type { PickedFile } from '../../electron/protocol/bridge.ts';
import { stemOf } from '../wording/names.ts';
import { jobs } from './jobs.svelte.ts';
import { messages } from './messages.svelte.ts';
import { pickIdList, readLinkedOf, readTable } from './read-table.ts';
import { carryOver, withEdit, withUnitKey } from './recipe-edits.ts';
import { isSameSettings, type Settings } from './settings.ts';
import { tableAt, withoutTable, withTable, withTableAdded } from './tables.ts';
import { Undoable } from './undoable.svelte.ts';

/** The open source and the steward's settings for it. Every change can be undone. */
class Workspace {
  readonly edits = new Undoable<Settings>();

  private chosenTable = $state(0);

  /** The table that the steps show: 0 for the people, and then the linked ones. */
  get shown(): number {
    return this.chosenTable <= (this.settings?.linked?.length ?? 0) ? this.chosenTable : 0;
  }

  set shown(at: number) {
    this.chosenTable = at;
  }

  /** The settings of the table that is shown, to which changes apply. */
  readonly table = $derived(this.settings && tableAt(this.settings, this.shown));

  get settings(): Settings | undefined {
    return this.edits.value;
  }

  /** Where the file cannot be read, the one before it stays open. */
  async open(file: PickedFile): Promise<boolean> {
    const source = await readTable(file, {});
    if (!source) return false;
    this.edits.reset({ source, recipe: source.proposal.recipe });
    this.shown = 0;
    return true;
  }

  async readAgain(reading: ReadingOptions): Promise<void> {
    const { settings, table: before, shown } = this;
    if (!settings || !before) return;
    const { file, loaded } = before.source;
    const source = await readTable(file, reading, { loaded, people: before.study });
    if (source) this.edits.set(withTable(settings, shown, carryOver(before, source)));
  }

  /** Links a sheet of the source's workbook, or a file. */
  async link(what: string | PickedFile): Promise<void> {
    const people = this.settings;
    if (!people) return;
    const isSheet = typeof what === 'string';
    const file = isSheet ? people.source.file : what;
    const source = await readTable(file, isSheet ? { sheet: what } : {}, { people });
    const name = isSheet ? what : stemOf(file.name);
    if (source)
      this.edits.set(withTableAdded(people, source, { name, from: isSheet ? 'sheet' : 'file' }));
  }

  unlink(at: number): void {
    if (this.settings) this.edits.set(withoutTable(this.settings, at));
    this.shown = 0;
  }

  changeLink(at: number, patch: Pick<LinkedRecipe, 'orphans'>): void {
    const { settings } = this;
    if (!settings) return;
    const linked = settings.recipe.linked?.map((table, i) =>
      i + 1 === at ? { ...table, ...patch } : table,
    );
    this.adopt({ ...settings, recipe: { ...settings.recipe, linked } });
  }

  async answer(guess: Guess, value: string | number): Promise<void> {
    if (!this.table) return;
    const { ref, info } = this.table.source;
    const request = { source: ref, guess: info.guesses.indexOf(guess), value };
    const reading = await jobs.call('Reading the file', 'answerGuess', request);
    if (reading) await this.readAgain(reading);
  }

  adopt(settings: Settings): void {
    if (!this.settings || !isSameSettings(this.settings, settings)) this.edits.set(settings);
  }

  change(patch: Partial<Recipe>): void {
    const { settings, table, shown } = this;
    if (settings && table)
      this.adopt(withTable(settings, shown, { ...table, recipe: { ...table.recipe, ...patch } }));
  }

  changeColumns(names: readonly string[], edit: (column: ColumnRecipe) => ColumnRecipe): void {
    const { settings, table, shown } = this;
    if (settings && table) this.adopt(withTable(settings, shown, withEdit(table, names, edit)));
  }

  setUnitKey(by: readonly string[]): void {
    if (this.table) this.change(withUnitKey(this.table.recipe, by));
  }

  /** Only the people's rows that meet the condition are used. */
  setCondition(where: string | undefined): void {
    const { settings } = this;
    if (settings) this.adopt({ ...settings, recipe: { ...settings.recipe, where } });
  }

  async chooseList(): Promise<void> {
    const list = await pickIdList();
    if (list) this.useList(list);
  }

  useList(exclude: Settings['exclude']): void {
    if (this.settings) this.adopt({ ...this.settings, exclude });
  }

  useKey(key: Key | undefined): void {
    if (this.settings) this.adopt({ ...this.settings, key });
  }

  async loadRecipe(): Promise<boolean> {
    const before = this.settings;
    const file = before && (await window.spectral.pickFile('recipe'));
    if (!file) return false;
    const recipe = await jobs.call('Loading the recipe', 'loadRecipe', { token: file.token });
    if (!recipe) return false;
    const loaded = { name: file.name, recipe };
    const source = await readTable(before.source.file, recipe.reading, { loaded });
    const study = source && (await readLinkedOf(source, before));
    if (!study) return false;
    this.edits.set(study);
    messages.tell(`Loaded the recipe ${file.name}.`);
    return true;
  }

  async saveRecipe(): Promise<void> {
    if (!this.settings) return;
    const { source, recipe } = this.settings;
    const suggested = `${stemOf(source.file.name)}-recipe.json`;
    const file = await window.spectral.pickTarget('recipe', suggested);
    if (!file) return;
    const saved = await jobs.call('Saving the recipe', 'saveRecipe', { token: file.token, recipe });
    if (saved) messages.tell(`Saved ${file.name}.`, file);
  }
}

export const workspace = new Workspace();
