import { describe, expect, it } from 'vitest';
import { cellText } from '../../renderer/grid/cell-text.ts';
import {
  HEADER_HEIGHT,
  trackOf,
  visibleColumns,
  visibleRows,
} from '../../renderer/grid/geometry.ts';

const VIEW = 500;

describe('the grid', () => {
  it('scrolls a short table pixel for pixel', () => {
    expect(trackOf(100, VIEW)).toEqual({ height: 2834, mostOffset: 2334, ratio: 1 });
    expect(trackOf(3, VIEW).mostOffset).toBe(0);
  });

  it.each([1_000_000, 50_000_000])('reaches the last of %i rows in a short box', (rows) => {
    const { height, ratio } = trackOf(rows, VIEW);
    // Chromium's limit is 2^25 device pixels; a dense, zoomed screen has up to 8 to a CSS pixel.
    expect(height).toBeLessThan(2 ** 25 / 8);
    const offset = (height - VIEW) * ratio;
    expect(visibleRows(offset, VIEW - HEADER_HEIGHT, rows).end).toBe(rows);
  });

  it('includes rows and columns that are only partly in view', () => {
    expect(visibleRows(42, 56, 100)).toEqual({ start: 1, end: 4 });
    expect(visibleRows(0, 500, 3)).toEqual({ start: 0, end: 3 });
    expect(visibleColumns(150, 160, [0, 100, 300, 400, 500])).toEqual({ start: 1, end: 3 });
  });

  it.each([
    [0.1 + 0.2, '0.3'],
    [-1.2345678912e-10, '-1.2346e-10'],
    [1234567.89, '1234567.89'],
    [123456789012345, '123456789012345'],
  ])('shows %d as %s', (value, text) => {
    expect(cellText(value, 'number')).toBe(text);
  });
});
