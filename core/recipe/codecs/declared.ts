import { decimalsOf } from '../../table/precision.ts';
import type { NumberColumn } from '../../table/table.ts';
import type { Expansion } from './codec.ts';

/** A column of a statistics package, which its release must fit again. */
export function expandDeclared(
  column: NumberColumn,
  expand: (plain: NumberColumn) => Expansion,
): Expansion {
  const { stata, parquet, codes = [], missing } = column.declared ?? {};
  const isFloat = stata?.type === 'float' || parquet?.type === 'FLOAT';
  const reserved = new Set([
    ...codes.filter(({ isAmount }) => !isAmount).map(({ code }) => code),
    ...(missing?.values ?? []),
  ]);
  const plain = isFloat ? { ...column, values: column.values.map(asTyped) } : column;
  const { parts, collapse } = expand(plain);
  const stored = (value: number): number => (isFloat ? Math.fround(value) : value);
  const fit = (value: number, step: number): number => {
    // An amount that fell on "99: refused" would be read as a refusal.
    while (Number.isFinite(value) && reserved.has(stored(value))) {
      const lower = Number((value - step).toPrecision(12));
      // Beside a long code, a small step is lost in the rounding.
      if (stored(lower) < stored(value)) value = lower;
      else step *= 10;
    }
    return stored(value);
  };
  return {
    parts,
    collapse(released) {
      const whole = collapse(released);
      if (whole.type !== 'number') return whole;
      const step = 10 ** -(decimalsOf(whole.values) ?? 3);
      return { ...whole, values: whole.values.map((value) => fit(value, step)) };
    },
  };
}

/** A float holds 3.14 as 3.140000104904175, which would hide the column's rounding. */
function asTyped(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : value;
}
