import type { Chart, Tone } from '../../../wording/chart.ts';
import { chartDescription } from '../../../wording/chart-table.ts';
import { shortened } from '../../../wording/text.ts';
import { markup, type Content, type Markup } from '../markup.ts';

/** Okabe and Ito's blue and orange, which stay apart for colour-blind readers and in grey. */
export const COLOURS: Record<Tone, string> = {
  source: '#0072B2',
  release: '#E69F00',
  reference: '#8A939E',
};

/** The mean width of a label's character, in the charts' units. */
const CHARACTER_WIDTH = 5.2;

export function widthOf(labels: readonly string[]): number {
  return Math.max(0, ...labels.map((label) => label.length)) * CHARACTER_WIDTH;
}

export function fitted(label: string, width: number): string {
  return shortened(label, Math.max(4, Math.round(width / CHARACTER_WIDTH)));
}

export function label(
  x: number,
  y: number,
  anchor: 'start' | 'middle' | 'end',
  text: string,
): Markup {
  return markup`<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}

/** A label that ends at the point and rises towards it by `degrees`. */
export function slantedLabel(x: number, y: number, degrees: number, text: string): Markup {
  return markup`<text transform="translate(${x} ${y}) rotate(${-degrees})" text-anchor="end">${text}</text>`;
}

export function legend(entries: readonly { name: string; tone: Tone }[]): Markup {
  const keys = entries.map(({ name, tone }) => markup`<span class="key ${tone}">${name}</span>`);
  return markup`<p class="legend">${keys}</p>`;
}

export function canvas(chart: Chart, width: number, height: number, drawing: Content): Markup {
  return markup`<svg role="img" aria-label="${chart.title}" viewBox="0 0 ${width} ${height}"><desc>${chartDescription(chart)}</desc>${drawing}</svg>`;
}
