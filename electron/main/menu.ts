import { app, Menu } from 'electron';
import type { Desktop } from './desktop.ts';
import { sendToPage } from './ipc.ts';
import { menuTemplate } from './menu-template.ts';

/** Shows the menu, and keeps it in step with the page and the recent files. */
export function showMenu({ window, sources, settings, page }: Desktop): void {
  let shown = '';
  const refresh = (): void => {
    const state = {
      isMac: process.platform === 'darwin',
      hasDevTools: !app.isPackaged,
      hasSource: page.current.hasSource,
      recentFiles: settings.current.recentFiles,
    };
    // Setting a menu closes the one that the steward may have open.
    if (JSON.stringify(state) === shown) return;
    shown = JSON.stringify(state);
    const template = menuTemplate(state, {
      command: (command) => sendToPage(window, 'menuCommand', command),
      openRecent: (path) => sendToPage(window, 'openFile', sources.open(path)),
      clearRecent: () => {
        void sources.clearRecent();
        sendToPage(window, 'recentFilesCleared', undefined);
      },
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  };
  app.setAboutPanelOptions({ applicationName: app.name, applicationVersion: app.getVersion() });
  settings.on('change', refresh);
  page.on('change', refresh);
  refresh();
}
