import type { RandomStream } from '../../base/random.ts';
import { MIN_SHARED } from '../../recipe/recipe.ts';
import { ranked } from '../../stats/lists.ts';
import { oneWayEffects } from '../../stats/one-way.ts';
import { quantile } from '../../stats/sorted.ts';
import { forEachTie, keepRows, spreadRows } from '../../table/rows.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure, type Category, type Field, type Measure } from '../field.ts';
import { isComputed, type Computed, type Rule } from './kinds.ts';
import { baseReader, type Offset } from './offsets.ts';
import { MOST_SLIPS, NEIGHBOURHOOD } from './rule.ts';

const SAMPLE_ROWS = 2000;
/** An offset is modelled where it varies this much less than the measure itself. */
const TIGHT = 0.3;
const TIGHT_BY_PLACE = 0.15;
const HOWEVER_LOOSE = 1e9;
/** Only the gap can keep the rows in which a part is the whole, so there it may vary as much as that. */
const OFTEN_WHOLE = { share: 0.1, looseness: 1.5 };

/** Of the bases that are proposed for a measure, keeps the one that it follows most tightly. */
class OffsetSearch {
  readonly #best = new Map<number, Offset & { looseness: number }>();

  constructor(
    readonly fields: readonly Field[],
    readonly rules: readonly Rule[],
    readonly leftOut: readonly number[],
  ) {}

  has(field: number): boolean {
    return this.#best.has(field);
  }

  /** `most` is the looseness from which the base is refused. */
  propose(field: number, base: number, most: number, centres?: Float64Array): void {
    const formula = this.#formulaOf(base);
    // A place can follow from a date, as where one village is visited each day.
    if (formula && !(centres && formula.kind === 'datePart')) return;
    if (!this.#isFreeMeasure(field) || this.#follows(base, field)) return;
    const offset = {
      field,
      base,
      centres,
      formula: this.leftOut.includes(base) ? formula : undefined,
      sign: +this.#isOrdered(base, field) - +this.#isOrdered(field, base),
    };
    const looseness = loosenessOf(offset, this.fields) / most;
    const toBeat = this.#best.get(field)?.looseness ?? 1;
    if (looseness < toBeat) this.#best.set(field, { ...offset, looseness });
  }

  basesFirst(): Offset[] {
    return ranked([...this.#best.values()], ({ field }) => -this.#depthOf(field));
  }

  #isFreeMeasure(field: number): boolean {
    const decides = (rule: Rule): boolean =>
      (isComputed(rule) || rule.kind === 'lookup') && rule.fields[0] === field;
    const own = this.fields[field];
    return isMeasure(own) && !own.isGiven && !this.rules.some(decides);
  }

  #isOrdered(a: number, b: number): boolean {
    return this.rules.some(({ kind, fields: [x, y] }) => kind === 'order' && x === a && y === b);
  }

  #formulaOf(field: number): Computed | undefined {
    return this.rules.filter(isComputed).find((rule) => rule.fields[0] === field);
  }

  #leaderOf(field: number): number | undefined {
    return this.#best.get(field)?.base ?? this.#formulaOf(field)?.fields[1];
  }

  #follows(field: number | undefined, leader: number): boolean {
    return (
      field !== undefined && (field === leader || this.#follows(this.#leaderOf(field), leader))
    );
  }

  #depthOf(field: number | undefined): number {
    return field === undefined ? 0 : 1 + this.#depthOf(this.#leaderOf(field));
  }
}

/** Each offset comes after the one that gives its base. */
export function findOffsets(
  fields: readonly Field[],
  rules: readonly Rule[],
  leftOut: readonly number[],
  random: RandomStream,
): Offset[] {
  const search = new OffsetSearch(fields, rules, leftOut);
  const rows = spreadRows(fields[0].values.length, SAMPLE_ROWS);
  const probes = fields.map(({ values }) => takeValues(values, rows));
  for (const rule of rules) proposeByRule(search, rule, probes);
  for (const field of fields.keys()) proposeNeighbours(search, field, probes, random);
  return search.basesFirst();
}

function proposeByRule(search: OffsetSearch, rule: Rule, probes: readonly Float64Array[]): void {
  const [first, second, third] = rule.fields;
  // Other columns depend on the age, and not on the birth date.
  if (rule.kind === 'elapsed') search.propose(second, third, HOWEVER_LOOSE);
  if (rule.kind !== 'order' || !isMeasure(search.fields[first])) return;
  const isOftenWhole = tiesBeyondChance(probes[first], probes[second]) > OFTEN_WHOLE.share;
  search.propose(second, first, isOftenWhole ? OFTEN_WHOLE.looseness : TIGHT);
}

/** Among the columns nearby: a place, another date, or an amount that often equals this one. */
function proposeNeighbours(
  search: OffsetSearch,
  field: number,
  probes: readonly Float64Array[],
  random: RandomStream,
): void {
  const measure = search.fields[field];
  if (!isMeasure(measure)) return;
  const end = Math.min(search.fields.length, field + NEIGHBOURHOOD);
  for (let base = Math.max(0, field - NEIGHBOURHOOD); base < end; base++) {
    const other = search.fields[base];
    if (!isMeasure(other)) {
      const centres = centresOf(other, measure, [probes[base], probes[field]], random);
      if (centres) search.propose(field, base, TIGHT_BY_PLACE, centres);
      continue;
    }
    if (base === field || other.kind !== measure.kind) continue;
    const isAlike = measure.kind === 'date' || oftenEqual(probes[base], probes[field]);
    if (isAlike && (base < field || !search.has(field))) search.propose(field, base, TIGHT);
  }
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
  const count = place.meanings.length;
  const named = classesOf(levels, probe, place.pooledLevel);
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

/** Each row's level, or -1 where that is `skipped` or either cell is blank. */
function classesOf(
  levels: Float64Array,
  numbers: Float64Array,
  skipped: number | null = null,
): Int32Array {
  const classes = new Int32Array(levels.length);
  for (let row = 0; row < classes.length; row++)
    classes[row] =
      Number.isNaN(levels[row] + numbers[row]) || levels[row] === skipped ? -1 : levels[row];
  return classes;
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
