import type { Code, Declared } from '../../table/declared.ts';
import type { NumericColumn } from '../../table/table.ts';
import { counted, listed, quoted } from '../../wording/text.ts';
import type { Tell } from '../dataset/tell.ts';
import { recoded, type Entry } from './coding.ts';
import { countsOf, scaleFor } from './time-scale.ts';

/** Which of the codes are also an amount in some row. */
export function heldAmong(
  amounts: Float64Array | undefined,
  codes: readonly (Code | undefined)[],
): Set<Code | undefined> {
  const wanted = new Set(codes.filter((code) => typeof code === 'number'));
  const held = new Set<number>();
  if (!amounts || wanted.size === 0) return held;
  for (const value of amounts) if (wanted.has(value)) held.add(value);
  return held;
}

/** The column's values as the package counts them. */
export function amountsIn(
  column: NumericColumn,
  format: Declared,
  canHold: (value: number) => boolean,
  tell: Tell,
): Float64Array {
  const { values } = column;
  const scale = column.type === 'date' ? scaleFor(column.format.kind, format) : undefined;
  if (scale) return countsOf(values, scale);
  const isLost = (value: number): boolean => !canHold(value) && !Number.isNaN(value);
  if (!values.some(isLost)) return values;
  const lost = counted(values.filter(isLost).length, 'value');
  tell('warning', 'values-too-large', `holds ${lost} too large for this format, left blank.`);
  return values.map((value) => (isLost(value) ? NaN : value));
}

/** The packages count days differently, so a date's code from the other one would be a wrong date. */
export function withoutDateCodes(entries: readonly Entry[]): Entry[] {
  return entries.map((entry) =>
    typeof entry.code === 'number' ? recoded({ ...entry, isMissing: true }, undefined) : entry,
  );
}

/** The labelled amounts that some row holds. An amount may also have fallen on a word's code. */
export function labelledAmounts(
  { declared, type }: NumericColumn,
  amounts: Float64Array,
  words: readonly Entry[],
  tell: Tell,
): Entry[] {
  const own = type === 'number' ? (declared?.codes?.filter(({ isAmount }) => isAmount) ?? []) : [];
  const valid = words.filter(({ isMissing }) => !isMissing);
  const held = heldAmong(
    amounts,
    [...own, ...valid].map(({ code }) => code),
  );
  const shared = valid.filter(({ code }) => held.has(code));
  if (shared.length > 0) {
    const codes = listed(shared.map(({ code, label }) => `${code} (${quoted(label)})`));
    tell(
      'warning',
      'amounts-on-codes',
      `has amounts equal to a labelled code, and they take its label: ${codes}. If it is no amount, declare it missing in the source.`,
    );
  }
  return own.filter(({ code }) => held.has(code));
}
