import { dialog, type BrowserWindow } from 'electron';
import type { PageState } from './page-state.ts';

const KEEP_OPEN = 0;

/** Asks before closing the window, or quitting, throws away a release that was not exported. */
export function guardClosing(window: BrowserWindow, page: PageState): void {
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
