import type { Code, Declared, MissingValues } from '../../table/declared.ts';

interface Described {
  readonly name: string;
  readonly description?: string;
  readonly valueLabels: ReadonlyMap<Code, string>;
  readonly declared: Declared;
}

export interface NumericVariable extends Described {
  readonly type: 'numeric';
  /** NaN for the system-missing value, and where there is a tag. */
  readonly values: Float64Array;
  /** 1 for `.a` up to 26 for `.z`, and 27 for SAS's `._`; otherwise 0. */
  readonly tags?: Uint8Array;
}

export interface StringVariable extends Described {
  readonly type: 'string';
  /** Positions in `texts`, or `BLANK_CODE` for the empty string. */
  readonly codes: Int32Array;
  readonly texts: readonly string[];
}

/** A column as a statistics package holds it: codes, with their labels apart. */
export type Variable = NumericVariable | StringVariable;

export const TAGS: readonly string[] = [...'abcdefghijklmnopqrstuvwxyz'].map((c) => `.${c}`);
export const SAS_TAGS: readonly string[] = [...TAGS, '._'];

export const NO_LABELS: ReadonlyMap<Code, string> = new Map();

export function isDeclaredMissing(code: Code, missing?: MissingValues): boolean {
  if (!missing) return false;
  const { values, range } = missing;
  if (values.includes(code)) return true;
  return range !== undefined && typeof code === 'number' && code >= range[0] && code <= range[1];
}

/** Numbers in order, and then strings. */
export function compareCodes(a: Code, b: Code): number {
  if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1;
  return a < b ? -1 : Number(a > b);
}

/** A string as the packages give it back: it ends at a zero, and spaces at its end are padding. */
export function unpadded(text: string): string {
  const zero = text.indexOf('\0');
  let end = zero < 0 ? text.length : zero;
  while (end > 0 && text.charCodeAt(end - 1) === 0x20) end--;
  return text.slice(0, end);
}
