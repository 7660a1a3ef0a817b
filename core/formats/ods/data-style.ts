import {
  type CodePart,
  cellFormatOf,
  GENERAL,
  isElapsed,
  sectionsOfCode,
} from '../spelling/format-code.ts';
import { escapeXml } from '../xml/entities.ts';

const FIELDS: Record<string, string> = {
  y: 'year',
  m: 'month',
  d: 'day',
  h: 'hours',
  n: 'minutes',
  s: 'seconds',
};

function digitsXml(digits: string): string {
  if (digits.toLowerCase() === GENERAL.toLowerCase())
    return '<number:number number:min-integer-digits="1"/>';
  const [mantissa, exponent] = digits.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const size = `number:decimal-places="${fraction.length}" number:min-integer-digits="${whole.replace(/[^0]/g, '').length}"`;
  if (exponent) return `<number:scientific-number ${size} number:min-exponent-digits="2"/>`;
  return `<number:number ${size}${whole.includes(',') ? ' number:grouping="true"' : ''}/>`;
}

function fieldXml(field: string): string {
  if (field[0] === 'a') return '<number:am-pm/>';
  const [letters, fraction] = field.split(/[.,]/);
  const isWord = letters.length > 2 && letters[0] !== 'y';
  const name = isWord && letters[0] === 'd' ? 'day-of-week' : FIELDS[letters[0]];
  const isLong = letters.length >= (isWord || name === 'year' ? 4 : 2);
  const attributes = [
    isLong ? ' number:style="long"' : '',
    isWord && name === 'month' ? ' number:textual="true"' : '',
    fraction ? ` number:decimal-places="${fraction.length}"` : '',
  ];
  return `<number:${name}${attributes.join('')}/>`;
}

function partXml(part: CodePart): string {
  const { type, text } = part;
  if (type === 'digits') return digitsXml(text);
  if (type === 'date') return fieldXml(text);
  if (isElapsed(part)) return fieldXml(text.slice(1, -1).toLowerCase().replaceAll('m', 'n'));
  // Of the rest in brackets, only a currency such as [$€-407] is shown.
  const literal = type === 'literal' ? text : (/^\[\$([^-\]]*)/.exec(text)?.[1] ?? '');
  return literal && `<number:text>${escapeXml(literal)}</number:text>`;
}

function sectionXml(name: string, kind: string, parts: readonly CodePart[], map = ''): string {
  const overflow = parts.some(isElapsed) ? ' number:truncate-on-overflow="false"' : '';
  const body = parts.map(partXml).join('').replaceAll('</number:text><number:text>', '');
  return `<number:${kind}-style style:name="${name}"${overflow}>${body}${map}</number:${kind}-style>`;
}

/** A format code as the OpenDocument data style of that name. */
export function dataStyleXml(name: string, code: string): string {
  const [positive, negative] = sectionsOfCode(code);
  const { shows } = cellFormatOf(code);
  if (shows !== 'number')
    return sectionXml(name, shows.startsWith('date') ? 'date' : 'time', positive);
  // Fractions and telephone masks have no counterpart.
  if (positive.filter(({ type }) => type === 'digits').length !== 1)
    return dataStyleXml(name, GENERAL);
  const kind = positive.some(({ text }) => text === '%') ? 'percentage' : 'number';
  if (!negative) return sectionXml(name, kind, positive);
  const map = `<style:map style:condition="value()&gt;=0" style:apply-style-name="${name}P"/>`;
  return sectionXml(`${name}P`, kind, positive) + sectionXml(name, kind, negative, map);
}
