import type { MenuItemConstructorOptions as Item } from 'electron';
import { expect, it, vi } from 'vitest';
import { menuTemplate } from '../../../electron/main/menu-template.ts';

const actions = { command: vi.fn(), openRecent: vi.fn(), clearRecent: vi.fn() };
const flatten = (items: Item[]): Item[] =>
  items.flatMap((item) => [item, ...flatten((item.submenu as Item[]) ?? [])]);
const itemsOf = (state: object) =>
  flatten(
    menuTemplate(
      { isMac: false, hasDevTools: false, hasSource: true, recentFiles: [], ...state },
      actions,
    ),
  );

it.each([false, true])('gives no shortcut to two items (macOS: %s)', (isMac) => {
  const shortcuts = itemsOf({ isMac }).flatMap(
    ({ accelerator }) => accelerator?.replace('CmdOrCtrl', isMac ? 'Cmd' : 'Ctrl') ?? [],
  );
  expect(shortcuts).toContain(isMac ? 'Cmd+Shift+Z' : 'Ctrl+Y');
  expect(shortcuts).toEqual([...new Set(shortcuts)]);
});

it("gives macOS its own app's menu, and a packaged app no developer tools", () => {
  const roles = (state: object) => itemsOf(state).map((item) => item.role);
  expect(roles({ isMac: true })[0]).toBe('appMenu');
  expect(roles({})).not.toContain('appMenu');
  expect(roles({})).not.toContain('toggleDevTools');
  expect(roles({ hasDevTools: true })).toContain('toggleDevTools');
});

it("shows the ampersand in a recent file's name", () => {
  const item = itemsOf({ recentFiles: ['/A&E.csv'] }).find(({ id }) => id === 'recent-0');
  expect(item?.label).toBe('/A&&E.csv');
});
