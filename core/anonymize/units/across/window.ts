import { extremesOf } from '../../../table/extremes.ts';
import { countFilled, rowsWhere } from '../../../table/rows.ts';
import { countUnits } from '../../../table/units.ts';
import { strayLimit } from '../../noise.ts';
import { numbersOf } from '../../rules/quantities.ts';
import type { Among } from '../../rules/rule.ts';
import { positionsOf, type Histories } from '../histories.ts';
import type { AcrossKind } from './across-rule.ts';

/**
 * The first field is blank outside a window: after baseline, say, or before some date. The window
 * is in the second field, the time, or where there is none in the row's position in its unit.
 */
export interface FilledWindow extends Among {
  readonly kind: 'window';
  /** 1 where it is blank after the limit, and -1 where it is blank before it. */
  readonly side: 1 | -1;
  readonly limit: number;
}

function axisOf([, order]: readonly number[], { fields, sizes }: Histories): Float64Array {
  return order === undefined ? positionsOf(sizes) : numbersOf(fields[order]);
}

function rowsOutside({ fields, side, limit }: FilledWindow, histories: Histories): number[] {
  return rowsWhere(axisOf(fields, histories), (at) => side * (at - limit) > 0);
}

export const filledWindow: AcrossKind<FilledWindow> = {
  *candidates({ histories, varying, order, setting }) {
    for (const field of varying) {
      const { values } = histories.fields[field];
      const filled = countFilled(values);
      if (field === order || filled === 0 || filled === values.length) continue;
      for (const fields of order === null ? [[field]] : [[field], [field, order]]) {
        const whenFilled = axisOf(fields, histories).map((at, row) =>
          Number.isNaN(values[row]) ? NaN : at,
        );
        for (const side of [1, -1] as const) {
          // The limit lies past the strays, so that it is no one person's.
          const last = extremesOf(whenFilled, side, strayLimit(setting) + 1, setting.units).at(-1);
          if (last === undefined) continue;
          const rule: FilledWindow = { kind: 'window', fields, side, limit: side * last };
          const outside = countUnits(rowsOutside(rule, histories), setting.units);
          yield { rule, byChance: (outside * filled) / values.length / 2 };
        }
      }
    }
  },

  breaches(rule, histories) {
    const { values } = histories.fields[rule.fields[0]];
    return rowsOutside(rule, histories).filter((row) => !Number.isNaN(values[row]));
  },

  repair(rule, histories) {
    for (const row of rowsOutside(rule, histories))
      histories.fields[rule.fields[0]].values[row] = NaN;
    return {};
  },

  describe({ side, limit }, [name, time]) {
    if (time) return `${name} is filled only ${side > 0 ? 'up to' : 'from'} some point in ${time}`;
    if (side < 0)
      return `${name} is never filled in the first ${limit === 1 ? 'row' : 'rows'} of a person or household`;
    return `${name} is filled only in the first ${limit === 0 ? 'row' : 'rows'} of a person or household`;
  },
};
