/** Control characters, and the marks that reverse the direction of the text after them. */
export const UNSAFE_CHARACTERS = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Users' text on one line, unable to steer a terminal or to reorder the sentence around it. */
export function visibleText(text: string): string {
  return text.replace(UNSAFE_CHARACTERS, (character) => (/\s/.test(character) ? ' ' : '\uFFFD'));
}
