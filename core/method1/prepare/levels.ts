import { isoDate } from '../../table/cells.ts';
import { BLANK_CODE, type Column } from '../../table/table.ts';

export const POOLED_LABEL = 'Other';

/** A column seen as a category: each row's level, and the way back from levels to a column. */
export interface Levels {
  readonly source: Column;
  /** NaN is a blank. */
  readonly values: Float64Array;
  /** What each level stands for: a label, or a number or date used as a code. */
  readonly meanings: readonly (string | number)[];
}

export function levelsOf(column: Column): Levels {
  if (column.type === 'text') {
    const { codes, labels } = column;
    const values = new Float64Array(codes.length);
    for (let row = 0; row < codes.length; row++)
      values[row] = codes[row] === BLANK_CODE ? NaN : codes[row];
    return { source: column, values, meanings: labels };
  }
  const known = new Map<number, number>();
  const values = column.values.map((value) => {
    if (Number.isNaN(value)) return NaN;
    if (!known.has(value)) known.set(value, known.size);
    return known.get(value) as number;
  });
  return { source: column, values, meanings: [...known.keys()] };
}

export function countLevels({ values, meanings }: Levels, leftOut?: Uint8Array): Int32Array {
  const counts = new Int32Array(meanings.length);
  for (let row = 0; row < values.length; row++) {
    if (values[row] >= 0 && !leftOut?.[row]) counts[values[row]]++;
  }
  return counts;
}

/** Codes stay numbers or dates, unless the pooled label stands among them. */
export function columnOfLevels({ source, meanings }: Levels, values: Float64Array): Column {
  if (source.type !== 'text' && !meanings.includes(POOLED_LABEL)) {
    return { ...source, values: values.map((level) => (level >= 0 ? +meanings[level] : NaN)) };
  }
  const codes = new Int32Array(values.length);
  for (let row = 0; row < codes.length; row++) {
    codes[row] = values[row] >= 0 ? values[row] : BLANK_CODE;
  }
  const labels = meanings.map((meaning) =>
    source.type === 'date' && typeof meaning === 'number'
      ? isoDate(meaning, source.format.kind)
      : String(meaning),
  );
  if (source.type === 'text') return { ...source, codes, labels };
  const text = { type: 'text', name: source.name, codes, labels } as const;
  return source.type === 'number' ? { ...text, cells: 'number' } : text;
}
