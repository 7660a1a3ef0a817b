import type { Code } from '../../table/declared.ts';
import { BLANK_CODE } from '../../table/table.ts';
import { counted } from '../../wording/text.ts';
import { relabelled } from '../dataset/labels.ts';
import type { Tell } from '../dataset/tell.ts';
import type { Entry } from './coding.ts';
import { fitBytes } from './fit-text.ts';
import { compareCodes, SAS_TAGS, type NumericVariable, type StringVariable } from './variable.ts';

/** Fits texts to so many bytes, and tells of those that lose more than their padding. */
function fitted(texts: readonly string[], most: number, noun: string, tell: Tell): string[] {
  const cut = texts.filter((text) => Buffer.byteLength(text) > most).length;
  if (cut > 0) {
    const what = `${counted(cut, noun)} past this format’s ${counted(most, 'byte')}`;
    tell('warning', 'text-cut', `has ${what}, cut to that length.`);
  }
  return texts.map((text) => fitBytes(text, most));
}

/** In order of code, as the packages list them. */
export function valueLabelsOf(
  entries: readonly Entry[],
  most: number,
  tell: Tell,
): Map<Code, string> {
  const pairs = entries.flatMap(({ code, valueLabel }) =>
    code === undefined || valueLabel === undefined ? [] : { code, valueLabel },
  );
  pairs.sort((a, b) => compareCodes(a.code, b.code));
  const texts = fitted(
    pairs.map(({ valueLabel }) => valueLabel),
    most,
    'value label',
    tell,
  );
  return new Map(pairs.flatMap(({ code }, i) => (texts[i] === '' ? [] : [[code, texts[i]]])));
}

/** The amounts, if any, with each label's or word's code in its place. */
export function numericCells(
  amounts: Float64Array | undefined,
  positions: Int32Array | undefined,
  entries: readonly Entry[],
): Pick<NumericVariable, 'type' | 'values' | 'tags'> {
  if (!positions) return { type: 'numeric', values: amounts ?? new Float64Array(0) };
  const values = amounts?.slice() ?? new Float64Array(positions.length).fill(NaN);
  const numbers = Float64Array.from(entries, ({ code }) => (typeof code === 'number' ? code : NaN));
  const ownTags = Uint8Array.from(entries, ({ code }) => SAS_TAGS.indexOf(String(code)) + 1);
  const tags = ownTags.some(Boolean) ? new Uint8Array(values.length) : undefined;
  for (let row = 0; row < values.length; row++) {
    if (positions[row] === BLANK_CODE) continue;
    values[row] = numbers[positions[row]];
    if (tags) tags[row] = ownTags[positions[row]];
  }
  return { type: 'numeric', values, tags };
}

export function stringCells(
  positions: Int32Array,
  texts: readonly string[],
  most: number,
  tell: Tell,
): Pick<StringVariable, 'type' | 'codes' | 'texts'> {
  const { codes, labels } = relabelled(positions, fitted(texts, most, 'value', tell));
  return { type: 'string', codes, texts: labels };
}
