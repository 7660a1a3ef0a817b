import { app, dialog, type BrowserWindow, type MessageBoxOptions } from 'electron';
import { existsSync } from 'node:fs';
import { basename, dirname, join, parse } from 'node:path';
import type { WritePurpose } from '../protocol/bridge.ts';
import { formatsFor, plainName, TO_READ, TO_WRITE, withEnding } from './file-kinds.ts';
import type { Settings } from './settings.ts';

/** Windows refuses to name that folder where it is redirected to a drive that is away. */
function documentsFolder(): string {
  try {
    return app.getPath('documents');
  } catch {
    return app.getPath('home');
  }
}

/** The release's place in a folder that is not there yet, so that nothing else is sent along. */
function inFolderToSend(path: string): string {
  const { dir, name, base } = parse(path);
  let folder = join(dir, `${name}-to-send`);
  for (let copy = 2; existsSync(folder); copy++) folder = join(dir, `${name}-to-send-${copy}`);
  return join(folder, base);
}

/** The system's Open and Save dialogs. Each gives a path, or null if the steward backs out. */
export class FileDialogs {
  private lastFolder?: string;

  constructor(
    private readonly window: BrowserWindow,
    private readonly settings: Settings,
  ) {}

  async askForFile(purpose: keyof typeof TO_READ): Promise<string | null> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      ...TO_READ[purpose],
      defaultPath: this.startFolder(),
      properties: ['openFile', 'dontAddToRecent'],
    });
    if (canceled) return null;
    if (purpose !== 'signing-key') this.lastFolder = dirname(filePaths[0]);
    return filePaths[0];
  }

  async askForTarget(purpose: WritePurpose, suggestedName: string): Promise<string | null> {
    // A record that lies beside its release is likely to be sent along with it.
    const isRecord = purpose === 'record';
    const isRelease = purpose === 'release';
    const folder = isRecord ? app.getPath('home') : this.startFolder();
    const filters = formatsFor(purpose, suggestedName);
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title: TO_WRITE[purpose].title,
      filters,
      defaultPath: join(folder, plainName(suggestedName)),
      properties: [
        'createDirectory',
        ...(isRelease ? [] : ['showOverwriteConfirmation' as const]),
        'dontAddToRecent',
      ],
    });
    if (canceled || !filePath) return null;

    const path = withEnding(filePath, filters);
    const replacesUnasked = !isRelease && path !== filePath && existsSync(path);
    if (replacesUnasked && !(await this.mayReplace(path))) return null;
    if (!isRecord) this.lastFolder = dirname(path);
    return isRelease ? inFolderToSend(path) : path;
  }

  mayRemoveKey(): Promise<boolean> {
    return this.confirm('Remove', {
      type: 'warning',
      message: 'Remove your office’s signing key?',
      detail:
        'What it has signed stays valid. Without a copy, nothing can be signed with it again.',
    });
  }

  private startFolder(): string {
    const lastSource = this.settings.current.recentFiles.at(0);
    return this.lastFolder ?? (lastSource ? dirname(lastSource) : documentsFolder());
  }

  private mayReplace(path: string): Promise<boolean> {
    return this.confirm('Replace', {
      type: 'question',
      message: `"${basename(path)}" already exists. Replace it?`,
    });
  }

  private async confirm(yes: string, question: MessageBoxOptions): Promise<boolean> {
    const buttons = ['Cancel', yes];
    const options = { ...question, buttons, cancelId: 0, noLink: true };
    const { response } = await dialog.showMessageBox(this.window, options);
    return buttons[response] === yes;
  }
}
