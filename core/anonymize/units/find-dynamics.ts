import { quantile, sortedKnown } from '../../stats/sorted.ts';
import { spacingOf } from '../../table/grid.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure, type Field } from '../field.ts';
import { readerOf } from '../rules/quantities.ts';
import type { Structure } from '../rules/structure.ts';
import type { AcrossRule } from './across/kinds.ts';
import type { Panel } from './dynamics.ts';
import { laterRowsOf, type Histories } from './histories.ts';

const NEARLY_ALL = 0.97;
/** A change is modelled where it varies this much less than the measure. */
const TIGHT = 0.1;
/** By so much more often than a stranger's does a sticky value equal the one before. */
const STICKINESS = 0.25;
const MOST_STEPS = 20_000;

/** `findAcross` gives the rules across rows among the fields that are still to be drawn. */
export function findDynamics(
  { fields, sizes }: Histories,
  rows: Structure & Pick<Panel, 'constant' | 'order'>,
  findAcross: (varying: readonly number[]) => AcrossRule[],
): Panel {
  const { constant, order, leftOut } = rows;
  const later = laterRowsOf(sizes).subarray(0, MOST_STEPS);

  const varying = [...fields.keys()].filter((j) => !constant.includes(j));
  const counters = varying.flatMap((field) => {
    const step = leftOut.includes(field) ? undefined : counterStep(fields[field], later);
    return step === undefined ? [] : [{ field, step }];
  });
  const uncounted = varying.filter((j) => !counters.some(({ field }) => field === j));
  const across = findAcross(uncounted);
  const has = (j: number, kind: AcrossRule['kind']): boolean =>
    across.some((rule) => rule.kind === kind && rule.fields[0] === j);
  const drawn = uncounted.filter((j) => !leftOut.includes(j) && !has(j, 'clock'));

  const hasVaryingBase = (j: number): boolean =>
    rows.offsets.some(({ field, base }) => field === j && !constant.includes(base));
  const changes = drawn.filter((j) => {
    if (!isMeasure(fields[j])) return false;
    if (j === order) return true;
    return !hasVaryingBase(j) && (has(j, 'monotone') || changesSlowly(fields[j], later));
  });
  const asLevels = drawn.filter((j) => !changes.includes(j));
  const offsets = rows.offsets.filter(({ field }) => asLevels.includes(field));
  const sticky = asLevels.filter(
    (j) => !offsets.some(({ field }) => field === j) && isSticky(fields[j], later),
  );
  const leastGap = order === null ? 0 : leastGapOf(fields[order], later);
  return { ...rows, offsets, leastGap, counters, across, changes, sticky };
}

/** Each of the `later` rows less the row before it, sorted. */
function firstDifferences(field: Field, later: Int32Array): Float64Array {
  const read = readerOf(field);
  return sortedKnown(Float64Array.from(later, (row) => read(row) - read(row - 1)));
}

/** By how much the field goes up, if by the same in nearly all rows. */
function counterStep(field: Field, later: Int32Array): number | undefined {
  const differences = firstDifferences(field, later);
  const step = quantile(differences, 0.5);
  const inStep = differences.filter((own) => own === step).length;
  return step > 0 && inStep >= NEARLY_ALL * later.length ? step : undefined;
}

function changesSlowly(field: Field, later: Int32Array): boolean {
  const spread = middleRange(firstDifferences(field, later));
  return spread > 0 && spread < TIGHT * middleRange(sortedKnown(takeValues(field.values, later)));
}

/** One step of its grid, for a time that nearly always rises. */
function leastGapOf(time: Field, later: Int32Array): number {
  const alwaysRises = quantile(firstDifferences(time, later), 1 - NEARLY_ALL) > 0;
  return isMeasure(time) && alwaysRises ? spacingOf(time.grid) : 0;
}

function middleRange(sorted: Float64Array): number {
  return quantile(sorted, 0.85) - quantile(sorted, 0.15);
}

function isSticky(field: Field, later: Int32Array): boolean {
  const { values } = field;
  const sameAs = (shift: number): number =>
    later.filter((row, i) => values[row] === values[later[(i + shift) % later.length] - 1]).length /
    later.length;
  const hasChoice = isMeasure(field) || field.meanings.length > 2;
  return hasChoice && sameAs(0) > sameAs(later.length >> 1) + STICKINESS;
}
