import type { Rectangle } from 'electron';

/** Leaves room for the frame and the task bar of a 1366 x 768 screen. */
export const MIN_SIZE = { width: 1000, height: 660 };
const FIRST_SIZE = { width: 1280, height: 860 };
const THICKEST_FRAME = 64;

/**
 * Where the window opens: where it last was, but wholly on a screen that is still there, and else
 * in the middle of the first screen.
 */
export function placeWindow(last: Rectangle | undefined, screens: Rectangle[]): Rectangle {
  const lastScreen = last && screens.find((screen) => holdsCentre(screen, last));
  const screen = lastScreen ?? screens[0];
  const width = Math.min((last ?? FIRST_SIZE).width, screen.width);
  const height = Math.min((last ?? FIRST_SIZE).height, screen.height);
  const offset = (room: number, wanted: number): number =>
    lastScreen ? Math.max(0, Math.min(wanted, room)) : Math.round(room / 2);
  return {
    x: screen.x + offset(screen.width - width, (last?.x ?? 0) - screen.x),
    y: screen.y + offset(screen.height - height, (last?.y ?? 0) - screen.y),
    width,
    height,
  };
}

/**
 * Some of Linux's window managers report a window a title bar away from where it was put. Stored
 * as reported, it would creep down the screen with every launch.
 */
export function withoutDrift(now: Rectangle, asked: Rectangle, reported: Rectangle): Rectangle {
  const [dx, dy] = [reported.x - asked.x, reported.y - asked.y];
  const isDrift = Math.max(Math.abs(dx), Math.abs(dy)) <= THICKEST_FRAME;
  return isDrift ? { ...now, x: now.x - dx, y: now.y - dy } : now;
}

function holdsCentre(screen: Rectangle, window: Rectangle): boolean {
  const x = window.x + window.width / 2 - screen.x;
  const y = window.y + window.height / 2 - screen.y;
  return x >= 0 && x < screen.width && y >= 0 && y < screen.height;
}
