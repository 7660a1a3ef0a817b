import { runningSums, sumOf } from '../../../stats/moments.ts';
import { sortedKnown } from '../../../stats/sorted.ts';
import { extentOf } from '../../../table/extent.ts';
import { snap, spacingOf } from '../../../table/grid.ts';
import { roundestBetween } from '../../../table/precision.ts';
import { isMeasure, type Field } from '../../field.ts';
import { readerOf, storerOf } from '../../rules/quantities.ts';
import { isNear, type Among } from '../../rules/rule.ts';
import { forEachUnit, type Histories } from '../histories.ts';
import type { AcrossKind } from './across-rule.ts';

/** The first field, which belongs to the unit, is a sum of the second over its rows, or a count of them. */
export interface Total extends Among {
  readonly kind: 'total';
  /** For a count: the rows whose value, or level, is at least the first and below the second. */
  readonly counted?: readonly [number, number];
}

const PROBED_UNITS = 300;
const MOST_LEVELS = 12;

function termOf(
  { fields: [, member], counted }: Total,
  fields: readonly Field[],
): (row: number) => number {
  const [read, { values }] = [readerOf(fields[member]), fields[member]];
  return counted
    ? (row) => +(values[row] >= counted[0] && values[row] < counted[1])
    : (row) => read(row) || 0;
}

function totalsOf(rule: Total, { fields, sizes }: Histories): Float64Array {
  const term = termOf(rule, fields);
  const totals = new Float64Array(sizes.length);
  forEachUnit(sizes, (start, end, unit) => {
    for (let row = start; row < end; row++) totals[unit] += term(row);
  });
  return totals;
}

/** What could be counted: a label, the filled cells, or the amounts on one side of a limit. */
function countable(total: Field, member: Field, sizes: Int32Array): [number, number][] {
  if (!isMeasure(member))
    return member.meanings.slice(0, MOST_LEVELS).map((_, level) => [level, level + 1]);
  const read = readerOf(total);
  const below = likeliestLimit(member, sizes, read);
  const from = likeliestLimit(member, sizes, (start, filled) => filled - read(start));
  return [
    [-Infinity, Infinity],
    ...below.map((limit): [number, number] => [-Infinity, limit]),
    ...from.map((limit): [number, number] => [limit, Infinity]),
  ];
}

/** The limit, if there is one, that leaves the most units with as many values below it as they claim. */
function likeliestLimit(
  { values }: Field,
  sizes: Int32Array,
  claimed: (start: number, filled: number) => number,
): number[] {
  // A unit agrees with any limit above its last value that is counted, up to its first that is not.
  const votes = new Map<number, number>();
  const vote = (value: number, by: number): unknown =>
    votes.set(value, (votes.get(value) ?? 0) + by);
  forEachUnit(sizes, (start, end) => {
    const own = [-Infinity, ...sortedKnown(values.subarray(start, end)), Infinity];
    const count = claimed(start, own.length - 2);
    if (!(own[count] < own[count + 1])) return;
    vote(own[count], 1);
    vote(own[count + 1], -1);
  });
  const edges = Float64Array.from(votes.keys()).sort();
  const agreeing = runningSums(edges.map((edge) => votes.get(edge) ?? 0)).subarray(1);
  const best = agreeing.indexOf(extentOf(agreeing).max);
  const [low, high] = [edges[best], edges[best + 1]];
  return Number.isFinite(high - low) ? [roundestBetween(low, high)] : [];
}

export const total: AcrossKind<Total> = {
  *candidates({ histories, constant, varying }) {
    const { fields, sizes } = histories;
    const probe = { fields, sizes: sizes.subarray(0, PROBED_UNITS) };
    const isQuantity = (field: Field): boolean =>
      isMeasure(field) ? field.kind === 'number' : field.codes !== null;
    for (const own of constant.filter((j) => isQuantity(fields[j]))) {
      const read = readerOf(fields[own]);
      // The unit's size is a rule among its own columns, and a count that is nearly always the same is none.
      const tally = new Map<number, number>();
      let unlikeSize = 0;
      forEachUnit(sizes, (start, end) => {
        if (Number.isNaN(read(start))) return;
        tally.set(read(start), (tally.get(read(start)) ?? 0) + 1);
        unlikeSize += +(read(start) !== end - start);
      });
      const byChance = Math.min(
        unlikeSize,
        sumOf([...tally.values()]) - Math.max(0, ...tally.values()),
      );
      for (const member of varying.filter((j) => isNear(j, own))) {
        const options = [
          ...(isQuantity(fields[member]) ? [undefined] : []),
          ...countable(fields[own], fields[member], probe.sizes),
        ];
        for (const counted of options) {
          const rule: Total = { kind: 'total', fields: [own, member], counted };
          if (total.breaches(rule, probe).length < probe.sizes.length / 4) yield { rule, byChance };
        }
      }
    }
  },

  breaches(rule, histories) {
    const own = histories.fields[rule.fields[0]];
    const [read, totals] = [readerOf(own), totalsOf(rule, histories)];
    const step = isMeasure(own) && !rule.counted ? spacingOf(own.grid) : 0;
    const rows: number[] = [];
    forEachUnit(histories.sizes, (start, end, unit) => {
      // Each member's amount may have been rounded.
      const tolerance = (step * (end - start)) / 2 + 1e-9 * Math.abs(totals[unit]);
      if (Math.abs(read(start) - totals[unit]) > tolerance) rows.push(start);
    });
    return rows;
  },

  repair(rule, histories) {
    const own = histories.fields[rule.fields[0]];
    const [stored, totals] = [storerOf(own), totalsOf(rule, histories)];
    forEachUnit(histories.sizes, (start, end, unit) => {
      if (Number.isNaN(own.values[start])) return;
      const value = isMeasure(own) ? snap(totals[unit], own.grid) : stored(totals[unit]);
      // A count that too few units have to be shown as a code is left blank, and never wrong.
      own.values.fill(value === Infinity ? NaN : value, start, end);
    });
    return { fixed: rule.fields };
  },

  describe: ({ counted }, [own, member]) =>
    counted
      ? `${own} counts a person’s or household’s rows by ${member}`
      : `${own} = the sum of ${member} over a person’s or household’s rows`,
};
