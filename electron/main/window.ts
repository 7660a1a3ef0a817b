import { app, BrowserWindow, Menu, nativeTheme, screen, type Rectangle } from 'electron';
import { join } from 'node:path';
import { LOCKED_PREFERENCES } from './lockdown.ts';
import { createPageSession } from './page-protocol.ts';
import { resourcePath } from './resources.ts';
import type { Settings } from './settings.ts';
import { MIN_SIZE, placeWindow, withoutDrift } from './window-place.ts';

/** The page's own background, so that nothing flashes while it loads or is resized. */
const background = (): string => (nativeTheme.shouldUseDarkColors ? '#12161c' : '#f6f7f9');

export function createWindow(settings: Settings): BrowserWindow {
  const remembered = settings.current.window;
  const workAreas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(
    (display) => display.workArea,
  );
  const place = placeWindow(remembered?.bounds, workAreas);
  const window = new BrowserWindow({
    ...place,
    minWidth: MIN_SIZE.width,
    minHeight: MIN_SIZE.height,
    title: app.name,
    icon: resourcePath('icon.png'),
    backgroundColor: background(),
    webPreferences: {
      ...LOCKED_PREFERENCES,
      session: createPageSession(),
      preload: join(__dirname, '..', 'preload', 'index.cjs'),
      devTools: !app.isPackaged,
    },
  });
  if (remembered?.maximized) window.maximize();

  nativeTheme.on('updated', () => {
    if (!window.isDestroyed()) window.setBackgroundColor(background());
  });
  rememberPlace(window, place, settings);
  app.on('second-instance', () => bringForward(window));
  offerEditMenu(window);
  return window;
}

function rememberPlace(window: BrowserWindow, asked: Rectangle, settings: Settings): void {
  let reported = asked;
  window.webContents.once('did-finish-load', () => (reported = window.getNormalBounds()));
  window.on('close', () => {
    const bounds = withoutDrift(window.getNormalBounds(), asked, reported);
    void settings.update({ window: { bounds, maximized: window.isMaximized() } });
  });
}

function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Electron shows nothing on a right click by itself. */
function offerEditMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { isEditable, selectionText, editFlags }) => {
    if (!isEditable && !selectionText) return;
    Menu.buildFromTemplate([
      { role: 'cut', enabled: editFlags.canCut, visible: isEditable },
      { role: 'copy', enabled: editFlags.canCopy },
      { role: 'paste', enabled: editFlags.canPaste, visible: isEditable },
    ]).popup({ window });
  });
}
