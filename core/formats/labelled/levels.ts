import type { Code } from '../../table/declared.ts';
import { BLANK_CODE } from '../../table/table.ts';
import { renumbered } from '../dataset/labels.ts';
import { MOST_TEXTS, pastLimit } from '../limits.ts';
import { compareCodes, SAS_TAGS, type NumericVariable, type StringVariable } from './variable.ts';

/** A variable's cells as positions in a list of its codes. */
export interface Levels {
  readonly positions: Int32Array;
  readonly codes: readonly Code[];
}

/** In order of code: the tags, and the numbers that `isLevel` picks. Other cells are blank. */
export function numericLevels(
  { values, tags }: NumericVariable,
  isLevel: (value: number) => boolean,
): Levels {
  const seen = new Map<Code, number>();
  const positions = new Int32Array(values.length).fill(BLANK_CODE);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const tag = tags?.[row];
    if (!tag && (Number.isNaN(value) || !isLevel(value))) continue;
    const code = tag ? SAS_TAGS[tag - 1] : value;
    let position = seen.get(code);
    if (position === undefined) {
      if (seen.size === MOST_TEXTS.count) throw pastLimit('texts');
      seen.set(code, (position = seen.size));
    }
    positions[row] = position;
  }
  const codes = [...seen.keys()].sort(compareCodes);
  const ranks = new Int32Array(codes.length);
  codes.forEach((code, rank) => (ranks[seen.get(code) ?? 0] = rank));
  return { positions: renumbered(positions, ranks), codes };
}

/** The empty string is a blank, unless it has a label. */
export function stringLevels({ codes, texts, valueLabels }: StringVariable): Levels {
  if (!valueLabels.get('') || !codes.includes(BLANK_CODE))
    return { positions: codes, codes: texts };
  const positions = codes.map((code) => (code === BLANK_CODE ? texts.length : code));
  return { positions, codes: [...texts, ''] };
}
