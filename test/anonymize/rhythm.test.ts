import { expect, test } from 'vitest';
import { tableOf } from '../../core/table/build.ts';
import { DAY_MS } from '../../core/table/table.ts';
import { mapColumns } from '../review/tables.ts';
import { seeded } from '../support/random.ts';
import { ksDistance, mean } from '../support/statistics.ts';
import { cellsOf, invent, objectsOf, release } from './tables.ts';
import { visits } from './unit-tables.ts';

test('a clinic that is shut at night and at weekends stays so', () => {
  const random = seeded('clinic');
  const monday = Date.parse('2021-01-04');
  const values = new Float64Array(900).map(
    () =>
      monday +
      (7 * random.below(100) + random.below(5)) * DAY_MS +
      (480 + random.below(540)) * 60_000,
  );
  const times = { type: 'date', name: 'time', values, format: { kind: 'datetime' } };
  const days = {
    ...times,
    name: 'day',
    values: values.map((time) => time - (time % DAY_MS)),
    format: { kind: 'date' },
  };
  for (const column of [times, days]) {
    const released = release(tableOf([column])).table.columns[0].values;
    const dates = Array.from(released, (time) => new Date(time));
    expect(mean(dates.map((date) => +(date.getUTCDay() % 6 === 0)))).toBeLessThan(0.005);
    if (column === times)
      expect(
        mean(dates.map((date) => +(date.getUTCHours() < 8 || date.getUTCHours() > 17))),
      ).toBeLessThan(0.005);
    expect(ksDistance(column.values, released)).toBeLessThan(0.05);
  }
});

test('and so it does for a patient’s later visits', () => {
  const source = mapColumns(visits(300), (column) =>
    column.name === 'seenOn'
      ? {
          ...column,
          values: column.values.map(
            (time) => time + (new Date(time).getUTCDay() % 6 === 0 ? 3 * DAY_MS : 0),
          ),
        }
      : column,
  );
  const { table } = release(source, { columns: { 'patient id': { role: 'unit' } } });
  expect(
    mean(cellsOf(table, 'seenOn').map((day) => +(new Date(day).getUTCDay() % 6 === 0))),
  ).toBeLessThan(0.005);
});

test('points stay by a place that itself follows from the date', () => {
  const source = invent(800, (random) => {
    const seenOn = 19_000 + random.below(300);
    const village = new Date(seenOn * DAY_MS).getUTCDay();
    return {
      seenOn,
      village: `v${village}`,
      east: Math.round(1e5 * (((3 * village) % 7) + 0.005 * random.normal())) / 1e5,
    };
  });
  const misses = objectsOf(release(source).table).map(({ village, east }) =>
    Math.abs(east - ((3 * village[1]) % 7)),
  );
  expect(Math.max(...misses)).toBeLessThan(0.05);
});
