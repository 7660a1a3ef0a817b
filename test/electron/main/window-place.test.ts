import { expect, it } from 'vitest';
import { placeWindow, withoutDrift } from '../../../electron/main/window-place.ts';

const box = (x: number, y: number, width: number, height: number) => ({ x, y, width, height });
const desk = box(0, 30, 1920, 1050);
const left = box(-1280, 0, 1280, 1024);
const laptop = box(0, 0, 1366, 728);
const onLeft = box(-1200, 40, 1100, 720);

it.each([
  ['is centred at first', undefined, [desk], box(320, 125, 1280, 860)],
  ['fits a small screen at first', undefined, [laptop], box(43, 0, 1280, 728)],
  ['returns to a second screen', onLeft, [desk, left], onLeft],
  ['leaves a screen that has gone', onLeft, [desk], box(410, 195, 1100, 720)],
  ['comes in from the edge', box(1000, -50, 1100, 720), [desk], box(820, 30, 1100, 720)],
  ['shrinks with the screen', box(0, 0, 1800, 1000), [laptop], laptop],
])('the window %s', (_, last, screens, expected) => {
  expect(placeWindow(last, screens)).toEqual(expected);
});

it.each([
  ['a title bar is taken off', box(101, 120, 1100, 720), box(299, 380, 1200, 800)],
  ['a place of its own choosing is not', box(600, 0, 1100, 720), box(300, 400, 1200, 800)],
])("of the window manager's shifts, %s", (_, reported, expected) => {
  const asked = box(100, 100, 1100, 720);
  expect(withoutDrift(box(300, 400, 1200, 800), asked, reported)).toEqual(expected);
});
