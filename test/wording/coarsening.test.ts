import { expect, it } from 'vitest';
import { coarseningWords } from '../../core/wording/coarsening.ts';

it.each([
  [{ to: 'bands', width: 5000, top: 250_000 }, 'in bands of 5,000, up to 250,000'],
  [{ to: 'bands', width: 0.0025 }, 'in bands of 0.0025'],
  [{ to: 'top', top: 0.0004 }, 'top-coded at 0.0004'],
])('%j is told with all its digits', (coarsening, words) => {
  expect(coarseningWords(coarsening)).toBe(words);
});
