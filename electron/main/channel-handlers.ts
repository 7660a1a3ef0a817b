import { nativeTheme, shell } from 'electron';
import { about } from './about.ts';
import type { Desktop } from './desktop.ts';
import { FileDialogs } from './file-dialogs.ts';
import { sendToPage, type ChannelHandlers } from './ipc.ts';
import { resourcePath } from './resources.ts';

export function channelHandlers(desktop: Desktop): ChannelHandlers {
  const { window, engine, grants, sources, settings, page, launchFiles } = desktop;
  const dialogs = new FileDialogs(window, settings);

  return {
    call: (call) => engine.call(call),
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
    about,
  };
}
