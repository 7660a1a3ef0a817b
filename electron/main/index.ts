import { app, dialog, nativeTheme, safeStorage } from 'electron';
import { join } from 'node:path';
import { DRAFTS_FOLDER } from '../protocol/draft.ts';
import { channelHandlers } from './channel-handlers.ts';
import { setupClosing } from './closing.ts';
import { Engine } from './engine.ts';
import { forkEngine } from './fork-engine.ts';
import { Grants } from './grants.ts';
import { sendToPage, setupIpc } from './ipc.ts';
import { fileOnCommandLine, LaunchFiles } from './launch-files.ts';
import { setupLockdown } from './lockdown.ts';
import { showMenu } from './menu.ts';
import { OfficeKeyStore } from './office-key.ts';
import { PAGE_URL, registerAppScheme } from './page-protocol.ts';
import { recoverPageAfterCrash } from './page-recovery.ts';
import { PageState } from './page-state.ts';
import { renderPdf } from './pdf.ts';
import { Settings } from './settings.ts';
import { Sources } from './sources.ts';
import { createWindow } from './window.ts';

async function start(launchFiles: LaunchFiles): Promise<void> {
  const dataFolder = app.getPath('userData');
  const settings = await Settings.load(join(dataFolder, 'settings.json'));
  nativeTheme.themeSource = settings.current.preferences.theme;
  const officeKey = await OfficeKeyStore.load(join(dataFolder, 'signing-key.json'), safeStorage);

  const window = createWindow(settings);
  const engine = new Engine({
    fork: () => forkEngine(dataFolder),
    onProgress: (progress) => sendToPage(window, 'progress', progress),
    onRestart: (cause) => sendToPage(window, 'engineRestart', cause),
    renderPdf,
  });
  const grants = new Grants((grant) => engine.grant(grant));
  const sources = new Sources(settings, grants, join(dataFolder, DRAFTS_FOLDER));
  const page = new PageState();
  const desktop = { window, engine, grants, sources, settings, officeKey, page, launchFiles };

  setupIpc(window, channelHandlers(desktop));
  showMenu(desktop);
  recoverPageAfterCrash(desktop);
  setupClosing(desktop);

  await window.loadURL(PAGE_URL);
  if (settings.problem) {
    await dialog.showMessageBox(window, { type: 'warning', message: settings.problem });
  }
}

// A second copy of the app hands its file to the first, so that one process owns the settings.
if (app.requestSingleInstanceLock({ file: fileOnCommandLine() })) {
  setupLockdown();
  registerAppScheme();
  const launchFiles = new LaunchFiles();
  void app.whenReady().then(() => start(launchFiles));
} else {
  app.quit();
}
