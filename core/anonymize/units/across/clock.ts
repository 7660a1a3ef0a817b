import { snap, spacingOf } from '../../../table/grid.ts';
import { DAY_MS } from '../../../table/table.ts';
import type { Measure } from '../../field.ts';
import { readerOf } from '../../rules/quantities.ts';
import type { Among } from '../../rules/rule.ts';
import { forEachUnit } from '../histories.ts';
import type { AcrossKind } from './across-rule.ts';

/** The first field goes up by `rate` for each unit of the second, the time, as an age does. */
export interface Clock extends Among {
  readonly kind: 'clock';
  readonly rate: number;
}

/** Years for each day, week, month or year; and months or weeks for each day. */
const RATES = [1 / 365.25, 7 / 365.25, 1 / 12, 1, 12 / 365.25, 1 / 7];
/** In all, a clock rises by the time that has passed, to within this share. */
const MOST_DRIFT = 0.2;

export const clock: AcrossKind<Clock> = {
  *candidates({ histories: { fields, sizes }, varying, order }) {
    if (order === null) return;
    const readTime = readerOf(fields[order]);
    for (const field of varying) {
      const { kind, values } = fields[field];
      if (field === order || kind !== 'number' || values.includes(NaN)) continue;
      let [rise, passed, rising] = [0, 0, 0];
      forEachUnit(sizes, (start, end) => {
        const span = readTime(end - 1) - readTime(start);
        if (Number.isNaN(span)) return;
        passed += span;
        rise += values[end - 1] - values[start];
        rising += +(values[end - 1] > values[start]);
      });
      const rates = RATES.map((perDay) =>
        fields[order].kind === 'date' ? perDay / DAY_MS : perDay,
      );
      const rate = rates.find(
        (each) => Math.abs(rise / (each * passed) - 1) < MOST_DRIFT + 2 / Math.sqrt(rising),
      );
      if (rate !== undefined)
        yield { rule: { kind: 'clock', fields: [field, order], rate }, byChance: rising };
    }
  },

  /** Less the time passed, it stays within one step of its rounding. */
  breaches({ fields: [field, order], rate }, { fields, sizes }) {
    const [{ values, grid }, readTime] = [fields[field] as Measure, readerOf(fields[order])];
    const slack = 1.02 * spacingOf(grid) + 1e-3;
    const rows: number[] = [];
    forEachUnit(sizes, (start, end) => {
      for (let row = start, low = Infinity, high = -Infinity; row < end; row++) {
        const rest = values[row] - rate * readTime(row);
        if (rest < low) low = rest;
        if (rest > high) high = rest;
        if (high - low > slack || (row > start && values[row] < values[row - 1]))
          return void rows.push(row);
      }
    });
    return rows;
  },

  repair({ fields: [field, order], rate }, { fields, sizes }, random) {
    const [{ values, grid, max }, readTime] = [fields[field] as Measure, readerOf(fields[order])];
    forEachUnit(sizes, (start, end) => {
      // How far through their year of age the person is at the first row.
      const exact = values[start] + spacingOf(grid) * random.uniform();
      for (let row = start + 1; row < end; row++) {
        const passed = readTime(row) - readTime(start) || 0;
        values[row] = Math.min(max, snap(exact + rate * passed, grid, Math.floor));
      }
    });
    return { fixed: [field] };
  },

  describe: (_, [name, time]) => `${name} goes up with ${time}, as an age does`,
};
