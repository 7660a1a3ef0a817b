import { nativeTheme, shell } from 'electron';
import { InputError } from '../../core/base/errors.ts';
import { readTextFile } from '../../core/formats/files.ts';
import { newSigningKeyText } from '../../core/audit/signature.ts';
import type { KeyChange, Outcome } from '../protocol/bridge.ts';
import { about } from './about.ts';
import type { Desktop } from './desktop.ts';
import { FileDialogs } from './file-dialogs.ts';
import { sendToPage, type ChannelHandlers } from './ipc.ts';
import { resourcePath } from './resources.ts';

/** Tells the page of a mistake that the steward can mend. */
async function catchingInputErrors<T>(work: () => Promise<Outcome<T>>): Promise<Outcome<T>> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ok: false, failure: { kind: 'input', message: error.message } };
  }
}

export function channelHandlers(desktop: Desktop): ChannelHandlers {
  const { window, engine, grants, sources, settings, officeKey, page, launchFiles } = desktop;
  const dialogs = new FileDialogs(window, settings);

  async function changeKey(change: KeyChange): Promise<void> {
    switch (change) {
      case 'make':
        await officeKey.keep(newSigningKeyText());
        break;
      case 'import': {
        const path = await dialogs.askForFile('signing-key');
        if (path) await officeKey.keep(await readTextFile(path));
        break;
      }
      case 'remove':
        if (await dialogs.mayRemoveKey()) await officeKey.remove();
    }
  }

  return {
    call: (call) =>
      catchingInputErrors(() =>
        engine.call(
          call.method === 'exportRun' ? { ...call, signingKey: officeKey.unlock() } : call,
        ),
      ),
    cancel: (callId) => engine.cancel(callId),

    pickFile: async (purpose) => {
      const path = await dialogs.askForFile(purpose);
      if (path === null) return null;
      return purpose === 'source' ? sources.open(path) : grants.toRead(path, purpose);
    },
    pickTarget: async ({ purpose, suggestedName }) => {
      const path = await dialogs.askForTarget(purpose, suggestedName);
      return path === null ? null : grants.toWrite(path, purpose);
    },
    dropFile: (path) => sources.open(path),
    sampleFile: (name) => grants.toRead(resourcePath(name), 'source'),
    recentFiles: () => sources.recent(),
    clearRecentFiles: () => sources.clearRecent(),
    listenForFiles: () =>
      launchFiles.deliverTo((path) => sendToPage(window, 'openFile', sources.open(path))),
    showInFolder: (token) => {
      const path = grants.pathOf(token);
      if (path) shell.showItemInFolder(path);
    },

    setWindowState: (state) => page.set(state),
    preferences: () => settings.current.preferences,
    setPreferences: (preferences) => {
      nativeTheme.themeSource = preferences.theme;
      return settings.update({ preferences });
    },
    officeKey: () => officeKey.current,
    changeOfficeKey: (change) =>
      catchingInputErrors(async () => {
        await changeKey(change);
        return { ok: true, value: officeKey.current };
      }),
    about,
  };
}
