import { quantile, sortedKnown } from '../../stats/sorted.ts';
import { extentOf } from '../../table/extent.ts';
import { spacingOf } from '../../table/grid.ts';
import { DAY_MS } from '../../table/table.ts';
import { takeValues } from '../../table/take.ts';
import { joinRows, ownersOf, rowsOfUnits } from '../../table/units.ts';
import { isMeasure, type Field } from '../field.ts';
import type { Structure } from '../rules/structure.ts';

/** Fields whose rows lie unit after unit, each in the order of time. */
export interface Histories {
  readonly fields: readonly Field[];
  readonly sizes: Int32Array;
}

/** What holds in a table of several rows a unit, and how each field goes on from row to row. */
export interface Panel extends Structure {
  readonly constant: readonly number[];
  /** The time, which rises by at least `leastGap` from row to row. */
  readonly order: number | null;
  readonly leastGap: number;
  /** Fields that go up by `step` from row to row, as a line number does. */
  readonly counters: readonly { readonly field: number; readonly step: number }[];
  /** Fields that go up by `rate` for each unit of time, as an age does. */
  readonly clocks: readonly { readonly field: number; readonly rate: number }[];
  /** Measures that are drawn as their change from the row before. */
  readonly changes: readonly number[];
  /** Fields that often repeat the row before, and are drawn only where they do not. */
  readonly sticky: readonly number[];
}

const NEARLY_ALL = 0.97;
/** A change is modelled where it varies this much less than the measure. */
const TIGHT = 0.1;
/** By so much more often than a stranger's does a sticky value equal the one before. */
const STICKINESS = 0.25;
const MOST_STEPS = 20_000;
/** Years for each day, week, month or year; and months or weeks for each day. */
const CLOCK_RATES = [1 / 365.25, 7 / 365.25, 1 / 12, 1, 12 / 365.25, 1 / 7];

export function findDynamics(
  { fields, sizes }: Histories,
  rows: Structure,
  constant: readonly number[],
  order: number | null,
): Panel {
  const people = rowsOfUnits({ rowCount: fields[0].values.length, units: ownersOf(sizes) });
  const [later, earlier] = [
    joinRows(people.map((own) => own.subarray(1))),
    joinRows(people.map((own) => own.subarray(0, -1))),
  ].map((steps) => steps.subarray(0, MOST_STEPS));
  const stepsOf = (field: Field): Float64Array =>
    sortedKnown(
      Float64Array.from(later, (row, i) => numberIn(field, row) - numberIn(field, earlier[i])),
    );
  let open = [...fields.keys()].filter((j) => !constant.includes(j) && !rows.leftOut.includes(j));
  const take = <T>(find: (field: Field, j: number) => T | undefined): T[] => {
    const found = open.map((j) => find(fields[j], j));
    open = open.filter((_, at) => found[at] === undefined);
    return found.filter((each) => each !== undefined);
  };
  const counters = take((field, j) => {
    const steps = stepsOf(field);
    const step = quantile(steps, 0.5);
    return (isMeasure(field) || field.codes) &&
      step > 0 &&
      steps.filter((own) => own === step).length >= NEARLY_ALL * later.length
      ? { field: j, step }
      : undefined;
  });
  const clocks = take((field, j) =>
    order === null || j === order ? undefined : clockOf(j, field, fields[order], people),
  );
  const changes = take((field, j) => {
    if (!isMeasure(field)) return undefined;
    const [steps, levels] = [stepsOf(field), sortedKnown(takeValues(field.values, later))];
    const isTight =
      quantile(steps, 0.85) - quantile(steps, 0.15) <
      TIGHT * (quantile(levels, 0.85) - quantile(levels, 0.15));
    return j === order ||
      (isTight &&
        quantile(steps, 0.85) > quantile(steps, 0.15) &&
        !rows.offsets.some((offset) => offset.field === j && !constant.includes(offset.base)))
      ? j
      : undefined;
  });
  const sticky = take((field, j) => {
    const { values } = field;
    const sameAs = (shift: number): number =>
      later.filter((row, i) => values[row] === values[earlier[(i + shift) % later.length]]).length /
      later.length;
    const isOffset = rows.offsets.some((offset) => offset.field === j);
    const hasChoice = isMeasure(field) || field.meanings.length > 2;
    return hasChoice && !isOffset && sameAs(0) > sameAs(later.length >> 1) + STICKINESS
      ? j
      : undefined;
  });
  const time = order === null ? undefined : fields[order];
  const leastGap =
    time && quantile(stepsOf(time), 1 - NEARLY_ALL) > 0
      ? isMeasure(time)
        ? spacingOf(time.grid)
        : 0
      : 0;
  const offsets = rows.offsets.filter(({ field }) => open.includes(field));
  return { ...rows, offsets, constant, order, leastGap, counters, clocks, changes, sticky };
}

/** A measure's value, a code, or else a level. */
const numberIn = (field: Field, row: number): number =>
  isMeasure(field) || !field.codes ? field.values[row] : field.codes[field.values[row]];

/** Less the time passed, such a field stays within one step of its rounding. */
function clockOf(
  j: number,
  field: Field,
  time: Field,
  people: readonly Int32Array[],
): Panel['clocks'][number] | undefined {
  if (field.kind !== 'number') return undefined;
  const several = people.filter(({ length }) => length > 1).slice(0, MOST_STEPS / 10);
  const slack = 1.02 * spacingOf(field.grid) + 1e-3;
  const rate = CLOCK_RATES.map((perDay) => (time.kind === 'date' ? perDay / DAY_MS : perDay)).find(
    (each) =>
      several.filter((rows) => {
        const { min, max } = extentOf(
          Float64Array.from(rows, (row) => field.values[row] - each * numberIn(time, row)),
        );
        return (
          !(max - min > slack) && !(field.values[rows[rows.length - 1]] < field.values[rows[0]])
        );
      }).length >=
      NEARLY_ALL * several.length,
  );
  return rate === undefined ? undefined : { field: j, rate };
}

/** The unit's own measures that its time never passes, as a birth and an end of follow-up are. */
export function timeBounds(
  fields: readonly Field[],
  { rules, order, constant }: Panel,
  at: 'start' | 'end',
): Field[] {
  return rules.flatMap(({ kind, fields: pair }) => {
    const [time, bound] = at === 'end' ? pair : [pair[1], pair[0]];
    return kind === 'order' &&
      time === order &&
      constant.includes(bound) &&
      isMeasure(fields[bound])
      ? [fields[bound]]
      : [];
  });
}
