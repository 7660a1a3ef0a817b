import { visibleText } from '../visible-text.ts';

/** HTML or SVG that is safe to place as it is. Only `markup` makes one, so no text slips by. */
class Markup {
  constructor(readonly source: string) {}
}
export type { Markup };

/** `false` and `undefined` leave nothing, so that `condition && …` can stand in a template. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === undefined) return '';
  // A bare number is a coordinate or a count; figures are formatted before they get here.
  if (typeof content === 'number') return String(Math.round(content * 10) / 10);
  if (typeof content !== 'string') return content.map(sourceOf).join('');
  return visibleText(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template in which every value is escaped, in text and in quoted attributes alike. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.map((part, i) => part + sourceOf(values[i])).join(''));
}
