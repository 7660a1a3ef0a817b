import type { RecipeChange } from '../../core/review/finding.ts';
import type { PickedFile, SampleName } from '../../electron/protocol/bridge.ts';
import { jobs } from './jobs.svelte.ts';
import { messages } from './messages.svelte.ts';
import { navigation } from './navigation.svelte.ts';
import { runs, type Run } from './runs.svelte.ts';
import type { Settings } from './settings.ts';
import { workspace } from './workspace.svelte.ts';

const LOSE_RELEASE = {
  title: 'Open another file?',
  text: 'The release that you made has not been exported. It will be lost. Your settings are offered again when you next open this file.',
  yes: 'Open it anyway',
};

export async function openFile(file: PickedFile | null): Promise<void> {
  if (!file || (runs.hasUnexported && !(await messages.ask(LOSE_RELEASE)))) return;
  if (!(await workspace.open(file))) return;
  runs.clear();
  navigation.go('Open');
}

export async function chooseFile(): Promise<void> {
  await openFile(await window.spectral.pickFile('source'));
}

export async function linkFile(): Promise<void> {
  const file = await window.spectral.pickFile('source');
  if (file) await workspace.link(file);
}

export async function openSample(name: SampleName): Promise<void> {
  await openFile(await window.spectral.sampleFile(name));
}

export async function loadRecipe(): Promise<void> {
  if (await workspace.loadRecipe()) navigation.go('Columns');
}

/** The settings take effect only once their run is there, so cancelling changes nothing. */
async function runAndReview(settings: Settings): Promise<void> {
  const run = await runs.make(settings, 'Anonymizing and reviewing');
  if (!run) return;
  runs.choose(run);
  navigation.go('Review');
}

/** Makes a new release even where the settings already have one. */
export async function runAgain(): Promise<void> {
  // A double click would otherwise queue a second run, and count it in the record.
  if (workspace.settings && !runs.isRunning) await runAndReview(workspace.settings);
}

export async function anonymize(): Promise<void> {
  if (runs.current) navigation.go('Review');
  else await runAgain();
}

async function findProtection(from: Run, check: string): Promise<void> {
  if (runs.isRunning) return;
  const found = await runs.searchProtection(from, check);
  if (found) runs.choose(found);
}

export async function applyRemedy(run: Run, check: string, change: RecipeChange): Promise<void> {
  if (change.protection) return findProtection(run, check);
  const { settings } = run;
  const roles = change.roles && [...change.roles];
  const request = { recipe: settings.recipe, change: { ...change, roles } };
  const recipe = await jobs.call('Changing the settings', 'applyChange', request);
  if (recipe && !runs.isRunning) await runAndReview({ ...settings, recipe });
}
