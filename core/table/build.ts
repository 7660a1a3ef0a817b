import { InputError } from '../base/errors.ts';
import {
  BLANK_CODE,
  type Column,
  type DateColumn,
  type DateFormat,
  type NumberColumn,
  type Table,
  type TextColumn,
} from './table.ts';

export function numberColumn(name: string, values: Iterable<number | null>): NumberColumn {
  return { type: 'number', name, values: Float64Array.from(values, (v) => v ?? NaN), format: {} };
}

/** From ISO dates, with or without a time of day. */
export function dateColumn(
  name: string,
  dates: Iterable<string | null>,
  format: DateFormat = { kind: 'date' },
): DateColumn {
  const parse = (iso: string): number => Date.parse(iso.includes('T') ? `${iso}Z` : iso);
  const values = Float64Array.from(dates, (iso) => (iso === null ? NaN : parse(iso)));
  return { type: 'date', name, values, format };
}

export function textColumn(name: string, texts: Iterable<string | null>): TextColumn {
  const known = new Map<string, number>();
  const codes = Int32Array.from(texts, (text) => {
    if (text === null) return BLANK_CODE;
    const code = known.get(text) ?? known.size;
    known.set(text, code);
    return code;
  });
  return { type: 'text', name, codes, labels: [...known.keys()] };
}

export function tableOf(columns: readonly Column[]): Table {
  const lengths = columns.map((c) => (c.type === 'text' ? c.codes : c.values).length);
  if (lengths.some((length) => length !== lengths[0])) {
    throw new InputError('The columns differ in length. Give each column one cell a row.');
  }
  if (new Set(columns.map((column) => column.name)).size < columns.length) {
    throw new InputError('Two columns share a name. Give each column a name of its own.');
  }
  return { rowCount: lengths[0] ?? 0, columns };
}
