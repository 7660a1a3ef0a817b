import type { Locator } from '@playwright/test';

/** The share of a canvas that is painted in one of the design's colours. */
export function paintedShare(canvas: Locator, token: string) {
  return canvas.evaluate((canvas: HTMLCanvasElement, token) => {
    const hex = getComputedStyle(canvas).getPropertyValue(token).trim();
    const wanted = [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16));
    const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
    let painted = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (wanted.every((value, channel) => Math.abs(data[at + channel] - value) < 4)) painted++;
    }
    return painted / (canvas.width * canvas.height);
  }, token);
}
