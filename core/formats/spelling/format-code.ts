import type { DateFormat } from '../../table/table.ts';

export const GENERAL = 'General';

/** What a spreadsheet's format code makes of a number. */
export interface CellFormat {
  readonly code: string;
  readonly shows: 'number' | 'duration' | DateFormat['kind'];
  /** The width that a code such as 00000 pads to; otherwise 0. */
  readonly codeDigits: number;
}

export interface CodePart {
  readonly type: 'literal' | 'date' | 'digits' | 'bracket';
  readonly text: string;
}

const PART =
  /"(?<quoted>[^"]*)"|\\(?<escaped>.)|[_*].|(?<bracket>\[[^\]]*\])|(?<digits>general|[#0?][#0?,]*(?:\.[#0?]*)?(?:e[+-]0+)?)|(?<date>am\/pm|a\/p|y+|m+|d+|h+|s+(?:[.,]0+)?)|(?<other>.)/gisu;

/** The parts of each section of a code: first for positive numbers and dates, then for negative. */
export function sectionsOfCode(code: string): CodePart[][] {
  const sections: CodePart[][] = [[]];
  for (const { groups = {} } of code.matchAll(PART)) {
    const { quoted, escaped, bracket, digits, date, other } = groups;
    const parts = sections[sections.length - 1];
    if (other === ';') sections.push([]);
    else if (bracket) parts.push({ type: 'bracket', text: bracket });
    else if (digits) parts.push({ type: 'digits', text: digits });
    else if (date) parts.push({ type: 'date', text: date.toLowerCase() });
    else parts.push({ type: 'literal', text: quoted ?? escaped ?? other ?? '' });
  }
  return sections.map(markMinutes);
}

/** An m after hours or before seconds means minutes, and is given back as n. */
function markMinutes(parts: CodePart[]): CodePart[] {
  const fields = parts.filter((part) => part.type === 'date' || isElapsed(part));
  return parts.map((part) => {
    if (part.type !== 'date' || !/^mm?$/.test(part.text)) return part;
    const at = fields.indexOf(part);
    const minutes = /^\[?h/i.test(fields[at - 1]?.text ?? '') || fields[at + 1]?.text[0] === 's';
    return minutes ? { type: 'date', text: 'n'.repeat(part.text.length) } : part;
  });
}

export function isElapsed(part: CodePart): boolean {
  return part.type === 'bracket' && /^\[(h+|m+|s+)\]$/i.test(part.text);
}

function showsOf(parts: readonly CodePart[]): CellFormat['shows'] {
  if (parts.some(isElapsed)) return 'duration';
  // Digits beside letters are a number with a unit that its author left unquoted.
  if (parts.some((part) => part.type === 'digits')) return 'number';
  const fields = parts.filter((part) => part.type === 'date').map((part) => part.text[0]);
  const hasTime = fields.some((field) => 'hns'.includes(field));
  if (fields.some((field) => 'ymd'.includes(field))) return hasTime ? 'datetime' : 'date';
  return hasTime ? 'time' : 'number';
}

export function cellFormatOf(code: string): CellFormat {
  const codeDigits = /^00+$/.test(code) ? code.length : 0;
  return { code, shows: showsOf(sectionsOfCode(code)[0]), codeDigits };
}

export function literalCode(text: string): string {
  return text === '' ? '' : `"${text.replaceAll('"', '')}"`;
}
