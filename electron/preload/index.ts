import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Bridge } from '../protocol/bridge.ts';
import type { Answer, Channel, PageEvents, Payload } from '../protocol/channels.ts';

function ask<C extends Channel>(channel: C, payload?: Payload<C>): Promise<Answer<C>> {
  return ipcRenderer.invoke(channel, payload);
}

/** The listener gets the value alone: Electron's event object would hand the page `ipcRenderer`. */
function listen<E extends keyof PageEvents>(
  event: E,
  listener: (value: PageEvents[E]) => void,
): () => void {
  const forward = (_: unknown, value: PageEvents[E]): void => listener(value);
  ipcRenderer.on(event, forward);
  return () => void ipcRenderer.removeListener(event, forward);
}

/**
 * Empty unless the system handed the page this file. What the page adds to a `File` stays in its
 * own JavaScript world, and a look-alike object is no `File` here.
 */
function pathOf(file: unknown): string {
  if (!(file instanceof File)) return '';
  // Electron has had webUtils since version 29, and had File.path until version 32.
  return webUtils ? webUtils.getPathForFile(file) : (file as File & { path: string }).path;
}

const bridge: Bridge = {
  call: ((callId, method, request) => ask('call', { callId, method, request })) as Bridge['call'],
  cancel: (callId) => void ask('cancel', callId),
  onProgress: (listener) => listen('progress', listener),
  onEngineRestart: (listener) => listen('engineRestart', listener),

  pickFile: (purpose) => ask('pickFile', purpose),
  pickTarget: (purpose, suggestedName) => ask('pickTarget', { purpose, suggestedName }),
  dropFile: async (file) => {
    const path = pathOf(file);
    return path ? ask('dropFile', path) : null;
  },
  sampleFile: (name) => ask('sampleFile', name),
  recentFiles: () => ask('recentFiles'),
  clearRecentFiles: () => ask('clearRecentFiles'),
  onRecentFilesCleared: (listener) => listen('recentFilesCleared', listener),
  onOpenFile: (listener) => {
    const stop = listen('openFile', listener);
    void ask('listenForFiles');
    return stop;
  },
  showInFolder: (token) => void ask('showInFolder', token),

  onMenuCommand: (listener) => listen('menuCommand', listener),
  setWindowState: (state) => void ask('setWindowState', state),
  preferences: () => ask('preferences'),
  setPreferences: (preferences) => ask('setPreferences', preferences),
  officeKey: () => ask('officeKey'),
  changeOfficeKey: (change) => ask('changeOfficeKey', change),
  about: () => ask('about'),
};

contextBridge.exposeInMainWorld('spectral', bridge);
