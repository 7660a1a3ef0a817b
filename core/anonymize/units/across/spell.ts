import { countBelow, countUpTo, quantile, sortedKnown } from '../../../stats/sorted.ts';
import { spacingOf } from '../../../table/grid.ts';
import { roundTo } from '../../../table/precision.ts';
import { keepRows, rowsWhere } from '../../../table/rows.ts';
import { sortValues } from '../../../table/sort.ts';
import { allRows } from '../../../table/take.ts';
import { isMeasure, type Measure } from '../../field.ts';
import type { Among } from '../../rules/rule.ts';
import { forEachUnit, type Histories } from '../histories.ts';
import type { AcrossKind } from './across-rule.ts';

/**
 * Each row is a spell, between the first field and the second, which is the time. Spells do not
 * overlap: the other end lies at least `gap` from the time of the next row, or of the row before.
 */
export interface Spell extends Among {
  readonly kind: 'spell';
  /** 1 where the field is the spell's end, and -1 where it is its start. */
  readonly side: 1 | -1;
  readonly gap: number;
  /** The share of the spells that adjoin the next, as jobs do and hospital stays do not. */
  readonly adjoining: number;
}

const NEARLY_ALL = 0.95;
/** Fewer spells than this adjoin by chance, and are left to the model. */
const OFTEN = 0.1;

/** For each row, how far its spell could reach before it met its neighbour; NaN where it has none. */
function limitsOf(
  { fields: [, order], side, gap }: Spell,
  { fields, sizes }: Histories,
): Float64Array {
  const times = fields[order].values;
  const limits = new Float64Array(times.length).fill(NaN);
  forEachUnit(sizes, (start, end) => {
    for (let row = start + 1; row < end; row++) {
      if (side > 0) limits[row - 1] = times[row] - gap;
      else limits[row] = times[row - 1] + gap;
    }
  });
  return limits;
}

function slacksOf(rule: Spell, histories: Histories): Float64Array {
  const { values } = histories.fields[rule.fields[0]];
  return limitsOf(rule, histories).map((limit, row) => rule.side * (limit - values[row]));
}

export const spell: AcrossKind<Spell> = {
  *candidates({ histories, varying, order }) {
    const { fields } = histories;
    const time = order === null ? undefined : fields[order];
    if (order === null || !time || !isMeasure(time)) return;
    for (const field of varying.filter((j) => j !== order && fields[j].kind === time.kind)) {
      const signed = sortedKnown(
        fields[field].values.map((value, row) => value - time.values[row]),
      );
      const side =
        quantile(signed, 0.5) + quantile(signed, 0.9) + quantile(signed, 0.1) > 0 ? 1 : -1;
      if (!(side * quantile(signed, side > 0 ? 1 - NEARLY_ALL : NEARLY_ALL) >= 0)) continue;
      const touching: Spell = { kind: 'spell', fields: [field, order], side, gap: 0, adjoining: 0 };
      const slacks = sortedKnown(slacksOf(touching, histories));
      const step = spacingOf((fields[field] as Measure).grid);
      const gap = quantile(slacks, 0.01) >= step ? step : 0;
      const share = (countUpTo(slacks, gap + step / 2) - countBelow(slacks, gap)) / slacks.length;
      const adjoining = share > NEARLY_ALL ? 1 : share > OFTEN ? roundTo(share, 1) : 0;
      // Two dates of a row that never reach the next row are a spell, however few would by chance.
      const byChance =
        time.kind === 'date' ? slacks.length / 4 : overlapsByChance(touching, histories);
      yield { rule: { ...touching, gap, adjoining }, byChance };
    }
  },

  breaches: (rule, histories) => rowsWhere(slacksOf(rule, histories), (slack) => slack < 0),

  /** The spells that come nearest to their neighbour are made to adjoin it. */
  repair(rule, histories) {
    const [field, order] = rule.fields;
    const limits = limitsOf(rule, histories);
    const { order: nearestFirst } = sortValues(slacksOf(rule, histories));
    for (const row of nearestFirst.subarray(0, Math.round(rule.adjoining * nearestFirst.length)))
      histories.fields[field].values[row] = limits[row];
    return {
      fixed: [order],
      bound: { field, side: rule.side > 0 ? 'most' : 'least', values: limits },
    };
  },

  describe: ({ side }, [name, time]) =>
    `the spells from ${side > 0 ? `${time} to ${name}` : `${name} to ${time}`} do not overlap`,
};

/** How many would, were each given the length of another. */
function overlapsByChance(rule: Spell, histories: Histories): number {
  const [ends, times] = rule.fields.map((j) => histories.fields[j].values);
  const limits = limitsOf(rule, histories);
  const lengthIn = (row: number): number => ends[row % ends.length] - times[row % ends.length];
  return keepRows(
    allRows(ends.length),
    (row) => rule.side * (times[row] + lengthIn(row + (ends.length >> 1)) - limits[row]) > 0,
  ).length;
}
