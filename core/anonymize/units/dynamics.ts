import { quantile, sortedKnown } from '../../stats/sorted.ts';
import { spacingOf } from '../../table/grid.ts';
import { takeValues } from '../../table/take.ts';
import { isMeasure, type Field } from '../field.ts';
import { describeRule, type RuleSummary } from '../rules/kinds.ts';
import { readerOf } from '../rules/quantities.ts';
import type { Structure } from '../rules/structure.ts';
import { describeAcrossRule, type AcrossRule } from './across/kinds.ts';
import { laterRowsOf, type Histories } from './histories.ts';

/** What holds in a table of several rows a unit, and how each field goes on from row to row. */
export interface Panel extends Structure {
  readonly constant: readonly number[];
  /** The time, which rises by at least `leastGap` from row to row. */
  readonly order: number | null;
  readonly leastGap: number;
  /** Fields that go up by `step` from row to row, as a line number does. */
  readonly counters: readonly { readonly field: number; readonly step: number }[];
  readonly across: readonly AcrossRule[];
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

/** `findAcross` gives the rules across rows among the fields that are still to be drawn. */
export function findDynamics(
  { fields, sizes }: Histories,
  rows: Structure & Pick<Panel, 'constant' | 'order'>,
  findAcross: (varying: readonly number[]) => AcrossRule[],
): Panel {
  const { constant, order, leftOut } = rows;
  const later = laterRowsOf(sizes).subarray(0, MOST_STEPS);
  const stepsIn = (j: number): Float64Array => {
    const read = readerOf(fields[j]);
    return sortedKnown(Float64Array.from(later, (row) => read(row) - read(row - 1)));
  };

  const varying = [...fields.keys()].filter((j) => !constant.includes(j));
  const counters = varying.flatMap((field) => {
    const steps = leftOut.includes(field) ? new Float64Array(0) : stepsIn(field);
    const step = quantile(steps, 0.5);
    const isCounter =
      step > 0 && steps.filter((own) => own === step).length >= NEARLY_ALL * later.length;
    return isCounter ? [{ field, step }] : [];
  });
  const uncounted = varying.filter((j) => !counters.some(({ field }) => field === j));
  const across = findAcross(uncounted);
  const has = (j: number, kind: AcrossRule['kind']): boolean =>
    across.some((rule) => rule.kind === kind && rule.fields[0] === j);
  const drawn = uncounted.filter((j) => !leftOut.includes(j) && !has(j, 'clock'));

  const changes = drawn.filter((j) => {
    if (!isMeasure(fields[j])) return false;
    if (j === order) return true;
    if (rows.offsets.some(({ field, base }) => field === j && !constant.includes(base)))
      return false;
    const spread = middleRange(stepsIn(j));
    return (
      has(j, 'monotone') ||
      (spread > 0 && spread < TIGHT * middleRange(sortedKnown(takeValues(fields[j].values, later))))
    );
  });
  const offsets = rows.offsets.filter(
    ({ field }) => drawn.includes(field) && !changes.includes(field),
  );
  const sticky = drawn.filter(
    (j) =>
      !changes.includes(j) &&
      !offsets.some(({ field }) => field === j) &&
      isSticky(fields[j], later),
  );
  const time = order === null ? undefined : fields[order];
  const alwaysRises = order !== null && quantile(stepsIn(order), 1 - NEARLY_ALL) > 0;
  const leastGap = time && isMeasure(time) && alwaysRises ? spacingOf(time.grid) : 0;
  return { ...rows, offsets, leastGap, counters, across, changes, sticky };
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

/** The fields whose later rows follow from the first, and are not drawn. */
export function settledFields({ constant, counters, across }: Panel): number[] {
  const clocks = across.flatMap(({ kind, fields }) => (kind === 'clock' ? [fields[0]] : []));
  return [...constant, ...counters.map(({ field }) => field), ...clocks];
}

/** Every rule that holds in a release. */
export function describeRules(structure: Structure | Panel): RuleSummary[] {
  const across = 'across' in structure ? structure.across : [];
  return [
    ...structure.rules.map((rule) => describeRule(rule, structure.fields)),
    ...across.map((rule) => describeAcrossRule(rule, structure.fields)),
  ];
}
