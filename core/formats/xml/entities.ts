const NAMED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const ESCAPES = new Map([...NAMED].map(([name, character]) => [character, `&${name};`]));

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Only XML's own entities: one that a document defines for itself stays as it is written. */
export function unescapeXml(text: string): string {
  return text.replace(/&(#x[\da-f]+|#\d+|[a-z]+);/gi, (whole, name: string) => {
    if (name[0] !== '#') return NAMED.get(name) ?? whole;
    const point = Number(`0${name.slice(1)}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES.get(character) ?? character);
}

/** Replaces the characters that XML cannot hold in any form. */
export function replaceForbidden(text: string, replace: (character: string) => string): string {
  return text.replace(/[^\t\n -\ufffd]/g, replace);
}
