import type { RandomStream } from '../../base/random.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { clamp } from '../../stats/clamp.ts';
import { ranked } from '../../stats/lists.ts';
import { oneWayEffects } from '../../stats/one-way.ts';
import { quantile } from '../../stats/sorted.ts';
import { snap, spacingOf } from '../../table/grid.ts';
import { forEachTie, keepRows, spreadRows } from '../../table/rows.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure, type Category, type Field, type Measure } from '../field.ts';
import { calculatorOf, isComputed, type Computed, type Rule } from './kinds.ts';
import { MOST_SLIPS, NEIGHBOURHOOD } from './rule.ts';

/**
 * A measure that is better modelled as its distance from something else. A stay of three days is
 * lost in the spread of admission dates over five years, unless it is a column of its own; so is a
 * wage that mostly equals the income, and a house within its village.
 */
export interface Offset {
  readonly field: number;
  readonly base: number;
  /** For a base that is a category: each level's centre. */
  readonly centres?: Float64Array;
  /** For a base that is left out of the model: how it is worked out. */
  readonly formula?: Computed;
  /** The sign that an order between the two demands; 0 for none. */
  readonly sign: number;
}

const SAMPLE_ROWS = 2000;
/** An offset is modelled where it varies this much less than the measure itself. */
const TIGHT = 0.3;
const TIGHT_BY_PLACE = 0.15;
/** Only the gap can keep the rows in which a part is the whole, so there it may vary as much as that. */
const OFTEN_WHOLE = { share: 0.1, looseness: 1.5 };

/** Each offset comes after the one that gives its base. */
export function findOffsets(
  fields: readonly Field[],
  rules: readonly Rule[],
  leftOut: readonly number[],
  random: RandomStream,
): Offset[] {
  const isDerived = (field: number): boolean =>
    fields[field].isGiven ||
    rules.some((rule) => (isComputed(rule) || rule.kind === 'lookup') && rule.fields[0] === field);
  const isOrdered = (a: number, b: number): boolean =>
    rules.some(({ kind, fields: [x, y] }) => kind === 'order' && x === a && y === b);
  const best = new Map<number, Offset & { looseness: number }>();
  const formulaOf = (field: number): Computed | undefined =>
    rules.filter(isComputed).find((rule) => rule.fields[0] === field);
  const leaderOf = (field: number): number | undefined =>
    best.get(field)?.base ?? formulaOf(field)?.fields[1];
  const follows = (field: number | undefined, leader: number): boolean =>
    field !== undefined && (field === leader || follows(leaderOf(field), leader));
  const consider = (field: number, base: number, most: number, centres?: Float64Array): void => {
    const formula = formulaOf(base);
    // A place can follow from a date, as where one village is visited each day.
    const isUnknown = formula && !(centres && formula.kind === 'datePart');
    if (isDerived(field) || isUnknown || !isMeasure(fields[field]) || follows(base, field)) return;
    const offset = {
      field,
      base,
      centres,
      formula: leftOut.includes(base) ? formula : undefined,
      sign: +isOrdered(base, field) - +isOrdered(field, base),
    };
    const looseness = loosenessOf(offset, fields) / most;
    if (looseness < (best.get(field)?.looseness ?? 1)) best.set(field, { ...offset, looseness });
  };
  const rows = spreadRows(fields[0].values.length, SAMPLE_ROWS);
  const probes = fields.map(({ values }) => takeValues(values, rows));
  for (const {
    kind,
    fields: [first, second, third],
  } of rules) {
    // Other columns depend on the age, and not on the birth date.
    if (kind === 'elapsed') consider(second, third, 1e9);
    if (kind !== 'order' || !isMeasure(fields[first])) continue;
    const isOftenWhole = tiesBeyondChance(probes[first], probes[second]) > OFTEN_WHOLE.share;
    consider(second, first, isOftenWhole ? OFTEN_WHOLE.looseness : TIGHT);
  }
  fields.forEach((later, field) => {
    if (!isMeasure(later)) return;
    for (
      let base = Math.max(0, field - NEIGHBOURHOOD);
      base < Math.min(fields.length, field + NEIGHBOURHOOD);
      base++
    ) {
      const other = fields[base];
      if (!isMeasure(other)) {
        const centres = centresOf(other, later, [probes[base], probes[field]], random);
        if (centres) consider(field, base, TIGHT_BY_PLACE, centres);
      } else if (
        base !== field &&
        later.kind === other.kind &&
        (later.kind === 'date' || oftenEqual(probes[base], probes[field]))
      ) {
        if (base < field || !best.has(field)) consider(field, base, TIGHT);
      }
    }
  });
  const depthOf = (field: number | undefined): number =>
    field === undefined ? 0 : 1 + depthOf(leaderOf(field));
  return ranked([...best.values()], ({ field }) => -depthOf(field));
}

/** In most of the first rows, not counting those in which both are zero. */
function oftenEqual(a: Float64Array, b: Float64Array): boolean {
  const length = Math.min(a.length, 100);
  let equal = 0;
  for (let i = 0; i < length; i++) equal += +(a[i] === b[i] && a[i] !== 0);
  return 2 * equal > length;
}

/** The share of rows in which two amounts are equal and not zero; 0 where strangers' often are too. */
function tiesBeyondChance(a: Float64Array, b: Float64Array): number {
  const tiesAt = (shift: number): number =>
    a.filter((value, row) => value !== 0 && value === b[(row + shift) % b.length]).length;
  return tiesAt(0) > 10 * tiesAt(b.length >> 1) ? tiesAt(0) / a.length : 0;
}

/** Each place's mean, blurred by its own standard error; null unless the places lie far apart. */
function centresOf(
  place: Category,
  { values }: Measure,
  [levels, probe]: Float64Array[],
  random: RandomStream,
): Float64Array | null {
  const classesOf = (keys: Float64Array, numbers: Float64Array): Int32Array =>
    new Int32Array(keys.length).map((_, row) =>
      Number.isNaN(keys[row] + numbers[row]) ? -1 : keys[row],
    );
  const count = place.meanings.length;
  const named = classesOf(levels, probe).map((level) => (level === place.pooledLevel ? -1 : level));
  if (!(oneWayEffects(named, count, probe).between > 1 - 2 * TIGHT_BY_PLACE * TIGHT_BY_PLACE))
    return null;
  const { mean, variance, between, counts, shrunk } = oneWayEffects(
    classesOf(place.values, values),
    count,
    values,
  );
  return shrunk.map(
    (effect, level) =>
      mean + effect + random.normal() * Math.sqrt((variance * (1 - between)) / (counts[level] + 1)),
  );
}

function baseReader(
  { base, centres, formula }: Offset,
  fields: readonly Field[],
): (row: number) => number {
  const { values } = fields[base];
  const read = formula ? calculatorOf(formula, fields) : (row: number) => values[row];
  return centres ? (row) => centres[read(row)] ?? NaN : read;
}

function loosenessOf(offset: Offset, fields: readonly Field[]): number {
  const [baseIn, later] = [baseReader(offset, fields), fields[offset.field].values];
  const filled = spreadRows(later.length, SAMPLE_ROWS, (row) => !Number.isNaN(later[row]));
  const rows = keepRows(filled, (row) => !Number.isNaN(baseIn(row)));
  if (rows.length < Math.max(MIN_SHARED, (1 - MOST_SLIPS) * filled.length)) return Infinity;
  const values = takeValues(later, rows).sort();
  const gaps = Float64Array.from(rows, (row) => later[row] - baseIn(row)).sort();
  // A spike of the measure's own, such as the day a study closed, would not survive.
  if (largestTie(values) > largestTie(gaps) + 0.05 * rows.length) return Infinity;
  const spreadOf = (sorted: Float64Array): number =>
    quantile(sorted, 0.93) - quantile(sorted, 0.07);
  return spreadOf(gaps) / spreadOf(values);
}

function largestTie(sorted: Float64Array): number {
  let largest = 0;
  forEachTie(sorted, (start, end) => (largest = Math.max(largest, end - start)));
  return largest;
}

/** The fields, with each offset in place of its measure. */
export function withOffsets(fields: readonly Field[], offsets: readonly Offset[]): Field[] {
  const replaced = [...fields];
  for (const offset of offsets) replaced[offset.field] = offsetField(offset, fields);
  return replaced;
}

/** The offset as a field of its own. A row without a base, or out of order, borrows another's. */
function offsetField(offset: Offset, fields: readonly Field[]): Measure {
  const [later, base] = [fields[offset.field] as Measure, fields[offset.base]];
  const grid =
    isMeasure(base) && spacingOf(base.grid) < spacingOf(later.grid) ? base.grid : later.grid;
  const baseIn = baseReader(offset, fields);
  let borrowed = 0;
  const values = later.values.map((value, row) => {
    const gap = snap(value - baseIn(row), grid);
    return Number.isNaN(value) ? NaN : gap * offset.sign >= 0 ? (borrowed = gap) : borrowed;
  });
  return { ...later, values, grid, isOffset: true, min: -Infinity, max: Infinity };
}

/** Turns a released offset back into its measure, in place. */
export function addBase(offset: Offset, fields: readonly Field[]): void {
  const { values, grid, min, max } = fields[offset.field] as Measure;
  const baseIn = baseReader(offset, fields);
  let base = min / 2 + max / 2;
  for (let row = 0; row < values.length; row++) {
    if (!Number.isNaN(baseIn(row))) base = baseIn(row);
    values[row] = clamp(snap(base + values[row], grid), min, max);
  }
}
