import { ranked } from '../../../stats/lists.ts';
import { countUnits } from '../../../table/units.ts';
import { numbersOf, readerOf } from '../../rules/quantities.ts';
import type { Among } from '../../rules/rule.ts';
import { forEachUnit } from '../histories.ts';
import type { AcrossKind } from './across-rule.ts';

/** A field never falls from one row of a unit to the next, or never rises: a count so far, a stage. */
export interface Monotone extends Among {
  readonly kind: 'monotone';
  readonly sign: 1 | -1;
}

export const monotone: AcrossKind<Monotone> = {
  *candidates({ histories, varying, order, setting }) {
    for (const field of varying) {
      if (field === order) continue;
      const rules = ([1, -1] as const).map((sign): Monotone => ({
        kind: 'monotone',
        fields: [field],
        sign,
      }));
      const breaches = rules.map((rule) => monotone.breaches(rule, histories));
      // By chance it would go one way as often as the other.
      for (const [at, rule] of rules.entries())
        yield {
          rule,
          byChance: countUnits(breaches[1 - at], setting.units) / 2,
          breaches: breaches[at],
        };
    }
  },

  breaches({ fields: [field], sign }, { fields, sizes }) {
    const numbers = numbersOf(fields[field]);
    const rows: number[] = [];
    for (let unit = 0, row = 0; unit < sizes.length; unit++) {
      let last = NaN;
      for (const end = row + sizes[unit]; row < end; row++) {
        if (sign * (numbers[row] - last) < 0) rows.push(row);
        if (!Number.isNaN(numbers[row])) last = numbers[row];
      }
    }
    return rows;
  },

  /** Sorting a unit's values changes no count. */
  repair({ fields: [field], sign }, { fields, sizes }) {
    const [read, { values }] = [readerOf(fields[field]), fields[field]];
    forEachUnit(sizes, (start, end) => {
      const rows = Array.from({ length: end - start }, (_, i) => start + i).filter(
        (row) => !Number.isNaN(read(row)),
      );
      const sorted = ranked(rows, (row) => -sign * read(row)).map((row) => values[row]);
      rows.forEach((row, i) => (values[row] = sorted[i]));
    });
    return {};
  },

  describe: ({ sign }, [name]) =>
    `${name} never ${sign > 0 ? 'falls' : 'rises'} from one row to the next`,
};
