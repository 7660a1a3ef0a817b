import { app, dialog, type BrowserWindow } from 'electron';
import type { Desktop } from './desktop.ts';
import type { PageState } from './page-state.ts';

const KEEP_OPEN = 0;

/** The app ends with its window on every system, so that no table lingers in memory unseen. */
export function setupClosing({ window, engine, settings, page }: Desktop): void {
  warnOfUnexportedRelease(window, page);
  window.on('closed', () => {
    engine.stop();
    app.quit();
  });
  app.once('will-quit', (event) => {
    event.preventDefault();
    // Electron ignores a call to quit until this event has been dealt with.
    void settings.saved().then(() => setImmediate(() => app.quit()));
  });
}

/** Asks before closing the window, or quitting, throws away a release that was not exported. */
function warnOfUnexportedRelease(window: BrowserWindow, page: PageState): void {
  let isAsking = false;
  window.on('close', async (event) => {
    if (!page.current.hasUnexportedRelease) return;
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      message: 'Close without exporting the release?',
      detail: 'The release that you made has not been exported. If you close now, it is lost.',
      buttons: ['Keep open', 'Close without exporting'],
      defaultId: KEEP_OPEN,
      cancelId: KEEP_OPEN,
      noLink: true,
    });
    isAsking = false;
    if (response !== KEEP_OPEN) window.destroy();
  });
}
