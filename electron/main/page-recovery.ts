import { dialog } from 'electron';
import type { Desktop } from './desktop.ts';

/** A page whose process has ended would otherwise stay blank for good. */
export function recoverPageAfterCrash({ window, engine, page }: Desktop): void {
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    // The new page will know nothing of the calls and the release of the one before.
    page.reset();
    engine.stop();
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: 'The window stopped working.',
      detail: 'Your source and all that you exported are unchanged.',
      buttons: ['Start again', 'Quit'],
      cancelId: 0,
      noLink: true,
    });
    if (response === 0) window.reload();
    else window.close();
  });
}
