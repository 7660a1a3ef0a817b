import { describe, expect, it } from 'vitest';
import { HEADER_HEIGHT, ROW_HEIGHT, trackOf, visibleRange } from '../../renderer/grid/geometry.ts';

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
    expect(visibleRange(offset, VIEW - HEADER_HEIGHT, ROW_HEIGHT, rows).end).toBe(rows);
  });

  it('includes rows that are only partly in view', () => {
    expect(visibleRange(15, 20, 10, 100)).toEqual({ start: 1, end: 4 });
    expect(visibleRange(0, 500, 10, 3)).toEqual({ start: 0, end: 3 });
  });
});
