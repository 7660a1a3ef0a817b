import type { Tone } from '../../../wording/chart.ts';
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

/** Cut in the middle, since long names that begin alike mostly differ at the end. */
export function shortened(label: string, width: number): string {
  const characters = [...label];
  const room = Math.max(4, Math.round(width / CHARACTER_WIDTH));
  if (characters.length <= room) return label;
  const tail = Math.floor(room / 3);
  return `${characters.slice(0, room - tail - 1).join('')}…${characters.slice(-tail).join('')}`;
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

export function canvas(title: string, width: number, height: number, drawing: Content): Markup {
  return markup`<svg role="img" aria-label="${title}" viewBox="0 0 ${width} ${height}">${drawing}</svg>`;
}
