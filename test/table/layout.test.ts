import { expect, test } from 'vitest';
import { dateColumn, numberColumn } from '../../core/table/build.ts';
import { layoutAt } from '../../core/table/layout.ts';
import { DAY_MS, type DateFormat } from '../../core/table/table.ts';

const gridAt = (step: number) => ({ step, scale: 1, digits: 0 });

test.each<[DateFormat['kind'], number, DateFormat['kind']]>([
  ['datetime', DAY_MS, 'date'],
  ['datetime', 7 * DAY_MS, 'date'],
  ['datetime', 60_000, 'datetime'],
  ['date', 60_000, 'datetime'],
  ['time', DAY_MS, 'time'],
])('a %s on a step of %d ms is a %s, in its own code', (kind, step, expected) => {
  const column = dateColumn('seen', [], { kind, code: 'dd.mm.yyyy' });
  expect(layoutAt(column, gridAt(step)).format).toEqual({ kind: expected, code: 'dd.mm.yyyy' });
});

test('a Parquet timestamp stays one at midnight', () => {
  const column = { ...dateColumn('seen', [], { kind: 'datetime' }), declared: { parquet: {} } };
  expect(layoutAt(column, gridAt(DAY_MS)).format).toEqual({ kind: 'datetime' });
});

test('numbers lose the decimals of single cells', () => {
  const column = { ...numberColumn('dose', [1, 2]), format: { padDecimals: 1 } };
  expect(layoutAt({ ...column, decimals: Uint8Array.of(1, 2) }, gridAt(1))).toEqual(column);
});
