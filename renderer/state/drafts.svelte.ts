import { quoted } from '../../core/wording/text.ts';
import type { Draft } from '../../electron/protocol/draft.ts';
import { callEngine } from './engine.ts';
import { jobs } from './jobs.svelte.ts';
import { messages } from './messages.svelte.ts';
import { pickIdList, readLinkedOf, readTable } from './read-table.ts';
import { isSame, type Settings } from './settings.ts';
import { workspace } from './workspace.svelte.ts';

const NOT_KEPT =
  'Your settings could not be kept for next time. To keep them, save them as a recipe.';

function draftOf({ recipe, exclude }: Settings): Draft {
  const list = exclude && { name: exclude.name, by: exclude.by };
  return { recipe, list, savedAt: new Date().toISOString() };
}

async function askForList({ name, by }: NonNullable<Draft['list']>): Promise<Settings['exclude']> {
  const agrees = await messages.ask({
    title: `Which file is ${quoted(name)}?`,
    text: 'You had left out the people on this list. Its ids are not kept, so it must be opened again.',
    yes: 'Choose the file…',
  });
  const list = agrees ? await pickIdList() : undefined;
  return list && { ...list, by };
}

/** Keeps the settings as they change, and offers them when their source is opened again. */
class Drafts {
  offer = $state.raw<Draft>();
  private followed: Settings | undefined;
  private hasWarned = false;

  follow(settings: Settings | undefined): void {
    const before = this.followed;
    this.followed = settings;
    if (!settings || settings === before) return;
    if (settings.source.file === before?.source.file) void this.keep(settings, draftOf(settings));
    else void this.recall(settings);
  }

  /** All or nothing: settings that came back without their list would release those who withdrew. */
  async carryOn(): Promise<void> {
    const [draft, before] = [this.offer, workspace.settings];
    if (!draft || !before) return;
    const exclude = draft.list ? await askForList(draft.list) : before.exclude;
    if (draft.list && !exclude) return;
    const { file } = before.source;
    const loaded = { name: file.name, recipe: draft.recipe };
    const source = await readTable(file, draft.recipe.reading, { loaded });
    const settings = source && (await readLinkedOf(source, { ...before, exclude }));
    if (!settings) return;
    workspace.edits.set(settings);
    this.offer = undefined;
    messages.tell('Your settings are back.');
  }

  startAfresh(): void {
    const { settings, edits } = workspace;
    this.offer = undefined;
    // A change has replaced the old draft already.
    if (settings && !edits.canUndo) void this.keep(settings, null);
  }

  private async recall({ source, recipe }: Settings): Promise<void> {
    this.offer = undefined;
    const draft = await jobs.call('Looking for earlier settings', 'loadDraft', {
      source: source.ref,
    });
    const isStillOpen = this.followed?.source.file === source.file;
    if (draft && isStillOpen && (draft.list || !isSame(draft.recipe, recipe))) this.offer = draft;
  }

  /** Apart from `jobs`, so that a full disk does not interrupt every change. */
  private async keep({ source }: Settings, draft: Draft | null): Promise<void> {
    try {
      await callEngine('keepDraft', { source: source.ref, draft });
    } catch {
      if (!this.hasWarned) messages.tell(NOT_KEPT);
      this.hasWarned = true;
    }
  }
}

export const drafts = new Drafts();
