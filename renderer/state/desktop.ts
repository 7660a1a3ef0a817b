import type { MenuCommand } from '../../electron/protocol/bridge.ts';
import { anonymize, chooseFile, loadRecipe, openFile, openSample } from './actions.ts';
import { jobs } from './jobs.svelte.ts';
import { messages } from './messages.svelte.ts';
import { navigation } from './navigation.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import { workspace } from './workspace.svelte.ts';

const FOCUSED_TEXT_FIELD = ':is(textarea, input):focus:not([type=checkbox], [type=radio])';

const COMMANDS: Record<MenuCommand, () => unknown> = {
  open: chooseFile,
  'open-sample': () => openSample('sample.xlsx'),
  'open-visits': () => openSample('sample-visits.xlsx'),
  'load-recipe': loadRecipe,
  'save-recipe': () => workspace.saveRecipe(),
  run: anonymize,
  export: () => workspace.settings && navigation.go('Export'),
  undo: () => workspace.edits.undo(),
  redo: () => workspace.edits.redo(),
  history: () => navigation.go('History'),
  verify: () => navigation.go('Verify'),
  help: () => navigation.help('Basics'),
  notices: () => navigation.help('About'),
};

/** A dialog holds the page, and so it must hold the menu and dropped files too. */
export function isHeldByDialog(): boolean {
  return document.querySelector('dialog[open]') !== null;
}

function runCommand(command: MenuCommand): void {
  const field = document.querySelector<HTMLElement>(FOCUSED_TEXT_FIELD);
  if (field && (command === 'undo' || command === 'redo')) {
    // The only way to reach a text field's own undo history.
    document.execCommand(command);
  } else if (!isHeldByDialog()) {
    // Leaving a field puts what was typed in force.
    field?.blur();
    COMMANDS[command]();
  }
}

/** Listens to the menu, the system and the engine for as long as the page lives. */
export function connectToDesktop(): void {
  const bridge = window.spectral;
  bridge.onProgress((progress) => jobs.showProgress(progress));
  bridge.onEngineRestart((cause) => cause === 'died' && messages.engineDied());
  bridge.onMenuCommand(runCommand);
  bridge.onOpenFile((file) => {
    if (isHeldByDialog()) messages.tell(`${file.name} was not opened, as the window is busy.`);
    else void openFile(file);
  });
  window.addEventListener('unhandledrejection', ({ reason }) => messages.fail('That', reason));
  void preferences.load();
}
