import type { Part } from '../../recipe/codecs/codec.ts';
import { POOLED_LABEL, type Mode } from '../../recipe/recipe.ts';
import { meanAndSpread, sumOf } from '../../stats/moments.ts';
import { snap, type Grid } from '../../table/grid.ts';
import {
  countFilled,
  distinctValues,
  filledRows,
  isEmpty,
  rowsOutside,
  rowsWhere,
} from '../../table/rows.ts';
import { levelsOf } from '../field-columns.ts';
import type { Category, Measure } from '../field.ts';
import { cyclesOf, slotOf, slotsOf } from './rare-values.ts';
import { recoderOf, type Fate } from './recode.ts';

/** Cells of one source column that the release has no place for. */
export interface Change {
  readonly kind:
    | Exclude<Fate, 'kept'>
    | 'above'
    | 'raised'
    | 'below'
    | 'rounded'
    | 'closed'
    | 'blank'
    | 'emptied'
    | 'capped';
  readonly rows: readonly number[];
  /** Where groups decide, the rows are not all known. */
  readonly count: number;
  readonly limit?: number;
  /** The share of the column's total that it takes. */
  readonly share?: number;
}

const changeOf = (kind: Change['kind'], rows: readonly number[], limit?: number): Change => ({
  kind,
  rows,
  count: rows.length,
  limit,
});

/** `values` are the source's, and `field` is the sample's. */
export function changesIn(field: Measure, values: Float64Array, mode: Mode): Change[] {
  if (isEmpty(field.values)) return [changeOf('emptied', [...filledRows(values)])];
  if (mode !== 'realistic') return [{ kind: 'capped', rows: [], count: field.cappedCount ?? 0 }];
  const { min, max, grid, gridIsChosen, commonValues } = field;
  const inRange = (rows: readonly number[]): number[] =>
    rows.filter((row) => values[row] >= min && values[row] <= max);
  const offGrid = grid.step > 0 && !gridIsChosen ? rowsOffGrid(values, grid) : [];
  const filled = countFilled(values);
  const total = meanAndSpread(values).mean * filled;
  const outside = rowsOutside(values, min, max);
  const above = outside.filter((row) => values[row] > max);
  const { count = 0, mean = 0 } = field.raised ?? {};
  const lost = sumOf(above.map((row) => values[row] - max)) - mean * values.length;
  return [
    {
      ...changeOf('above', above, max),
      share: field.kind === 'number' && min >= 0 ? lost / total : 0,
    },
    { kind: 'raised', rows: [], count },
    changeOf(
      'below',
      outside.filter((row) => values[row] < min),
      min,
    ),
    changeOf('rounded', inRange(offGrid)),
    changeOf('moved', commonValues ? inRange(rowsBetweenHeld(values, field)) : []),
    changeOf('closed', inRange(rowsAtClosedTimes(values, field))),
    changeOf(
      'blank',
      filled === values.length || field.values.includes(NaN) ? [] : rowsWhere(values, Number.isNaN),
    ),
  ];
}

const isOff = (value: number, grid: Grid): boolean =>
  Math.abs(snap(value, grid) - value) > 1e-14 * Math.abs(value);

function rowsOffGrid(values: Float64Array, grid: Grid): number[] {
  const rows: number[] = [];
  for (let row = 0, end = values.length; row < end; row++)
    if (isOff(values[row], grid)) rows.push(row);
  return rows;
}

/** Those on the grid, with a value that the sample no longer holds. */
function rowsBetweenHeld(values: Float64Array, field: Measure): number[] {
  const held = distinctValues(field.values);
  return rowsWhere(
    values,
    (value) => !Number.isNaN(value) && !held.has(value) && !isOff(value, field.grid),
  );
}

/** Those at an hour or on a weekday that the sample no longer holds. */
function rowsAtClosedTimes(times: Float64Array, field: Measure): number[] {
  const partlyClosed = cyclesOf(field)
    .map((cycle) => ({ cycle, open: distinctValues(slotsOf(field.values, cycle)) }))
    .filter(({ cycle, open }) => open.size < cycle.slots);
  if (partlyClosed.length === 0) return [];
  return rowsWhere(times, (time) =>
    partlyClosed.some(({ cycle, open }) => !open.has(slotOf(time, cycle))),
  );
}

export function changesInLabels(field: Category, part: Part, mode: Mode): Change[] {
  const { values, meanings } = levelsOf(part.column);
  const fates = meanings.map(recoderOf(field, part)).map(({ fate }) => fate);
  const rowsWith = (fate: Fate): number[] =>
    fates.includes(fate) ? rowsWhere(values, (level) => fates[level] === fate) : [];
  const blanks = rowsWhere(values, Number.isNaN);
  const ownPool = meanings.indexOf(POOLED_LABEL);
  // A label can be common in one group and rare in another.
  const atLeast = (change: Change, count: number): Change => ({
    ...change,
    count: Math.max(change.count, count),
  });
  const pooled =
    rowsWhere(field.values, (level) => level === field.pooledLevel).length -
    rowsWhere(values, (level) => level === ownPool).length;
  const sampledBlanks = field.values.length - countFilled(field.values);
  return [
    changeOf('cut', rowsWith('cut')),
    changeOf('moved', rowsWith('moved')),
    atLeast(changeOf('pooled', rowsWith('pooled')), pooled),
    atLeast(changeOf('withheld', rowsWith('withheld')), sampledBlanks - blanks.length),
    changeOf('blank', mode === 'realistic' && sampledBlanks === 0 ? blanks : []),
  ];
}
