import { counted } from './text.ts';

/** As a recipe holds it. */
type Coarsened =
  | { readonly to: 'month' | 'quarter' | 'year' }
  | { readonly to: 'bands'; readonly width: number; readonly top?: number }
  | { readonly to: 'top'; readonly top: number }
  | { readonly to: 'prefix'; readonly length: number }
  | { readonly to: 'merged'; readonly groups: readonly unknown[] };

const inFull = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 15 });

/** A few words for the window and the report. They name no label that was merged. */
export function coarseningWords(coarsening: Coarsened): string {
  switch (coarsening.to) {
    case 'bands':
      return `in bands of ${inFull(coarsening.width)}${coarsening.top === undefined ? '' : `, up to ${inFull(coarsening.top)}`}`;
    case 'top':
      return `top-coded at ${inFull(coarsening.top)}`;
    case 'prefix':
      return `first ${counted(coarsening.length, 'character')}`;
    case 'merged':
      return `labels merged into ${counted(coarsening.groups.length, 'group')}`;
    default:
      return `by ${coarsening.to}`;
  }
}
