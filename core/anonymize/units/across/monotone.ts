import { ranked } from '../../../stats/lists.ts';
import { countUnits } from '../../../table/units.ts';
import { readerOf } from '../../rules/quantities.ts';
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
      for (const sign of [1, -1] as const) {
        // By chance it would go one way as often as the other.
        const moves = monotone.breaches(
          { kind: 'monotone', fields: [field], sign: sign > 0 ? -1 : 1 },
          histories,
        );
        yield {
          rule: { kind: 'monotone', fields: [field], sign },
          byChance: countUnits(moves, setting.units) / 2,
        };
      }
    }
  },

  breaches({ fields: [field], sign }, { fields, sizes }) {
    const read = readerOf(fields[field]);
    const rows: number[] = [];
    forEachUnit(sizes, (start, end) => {
      for (let row = start, last = NaN; row < end; row++) {
        if (sign * (read(row) - last) < 0) rows.push(row);
        if (!Number.isNaN(read(row))) last = read(row);
      }
    });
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
