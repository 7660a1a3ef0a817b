import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../protocol/bridge.ts';

interface MenuState {
  readonly isMac: boolean;
  readonly hasDevTools: boolean;
  readonly hasSource: boolean;
  readonly recentFiles: readonly string[];
}

interface MenuActions {
  command(command: MenuCommand): void;
  openRecent(path: string): void;
  clearRecent(): void;
}

const SEPARATOR: Item = { type: 'separator' };
const NEED_A_SOURCE: MenuCommand[] = ['load-recipe', 'save-recipe', 'run', 'export'];

const onlyIf = (condition: boolean, ...items: Item[]): Item[] => (condition ? items : []);
const secondShortcut = (item: Item): Item => ({ ...item, id: undefined, visible: false });

export function menuTemplate(state: MenuState, actions: MenuActions): Item[] {
  const { isMac } = state;
  const item = (id: MenuCommand, label: string, accelerator?: string): Item => ({
    id,
    label,
    accelerator,
    enabled: state.hasSource || !NEED_A_SOURCE.includes(id),
    click: () => actions.command(id),
  });

  const file: Item[] = [
    item('open', '&Open…', 'CmdOrCtrl+O'),
    { label: 'Open &Recent', submenu: recentItems(state.recentFiles, actions) },
    item('open-sample', 'Open the Sa&mple'),
    item('open-visits', 'Open the Sample of &Visits'),
    SEPARATOR,
    item('load-recipe', '&Load Recipe…', 'CmdOrCtrl+L'),
    item('save-recipe', '&Save Recipe…', 'CmdOrCtrl+S'),
    SEPARATOR,
    item('run', '&Anonymize', 'CmdOrCtrl+R'),
    item('export', '&Export…', 'CmdOrCtrl+E'),
    SEPARATOR,
    { role: isMac ? 'close' : 'quit' },
  ];
  // The page passes undo and redo on to a text field that has the focus.
  const edit: Item[] = [
    item('undo', '&Undo', 'CmdOrCtrl+Z'),
    item('redo', '&Redo', isMac ? 'Cmd+Shift+Z' : 'Ctrl+Y'),
    ...onlyIf(!isMac, secondShortcut(item('redo', 'Redo', 'Ctrl+Shift+Z'))),
    SEPARATOR,
    ...(['cut', 'copy', 'paste', 'selectAll'] as const).map((role) => ({ role })),
  ];
  const view: Item[] = [
    item('history', '&History', isMac ? 'Cmd+Y' : 'Ctrl+H'),
    item('verify', '&Verify a Release…'),
    SEPARATOR,
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    secondShortcut({ role: 'zoomIn', accelerator: 'CmdOrCtrl+=' }),
    { role: 'zoomOut' },
    { role: 'togglefullscreen' },
    ...onlyIf(state.hasDevTools, SEPARATOR, { role: 'toggleDevTools' }),
  ];
  const help: Item[] = [
    item('help', 'Spectral Anonymizer &Help', 'F1'),
    item('notices', 'Third-Party &Notices'),
    ...onlyIf(!isMac, SEPARATOR, { role: 'about' }),
  ];
  return [
    ...onlyIf(isMac, { role: 'appMenu' }),
    { label: '&File', submenu: file },
    { label: '&Edit', submenu: edit },
    { label: '&View', submenu: view },
    ...onlyIf(isMac, { role: 'windowMenu' }),
    { label: '&Help', role: 'help', submenu: help },
  ];
}

function recentItems(paths: readonly string[], actions: MenuActions): Item[] {
  const files = paths.map((path, position) => ({
    id: `recent-${position}`,
    // A single ampersand would mark the next letter as a shortcut.
    label: path.replaceAll('&', '&&'),
    click: () => actions.openRecent(path),
  }));
  const clear: Item = {
    id: 'clear-recent',
    label: 'Clear Recent Files',
    enabled: paths.length > 0,
    click: () => actions.clearRecent(),
  };
  return [...files, ...onlyIf(paths.length > 0, SEPARATOR), clear];
}
