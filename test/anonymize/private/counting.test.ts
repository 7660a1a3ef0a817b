import { expect, it } from 'vitest';
import { cellsOf, invent, release, tableFrom } from './tables.ts';

const visits = tableFrom(
  invent(2000, (random, id) =>
    Array.from({ length: 1 + random.below(6) }, (_, at) => ({ id, visit: at + 1 })),
  ),
);

it.each([
  [{}, [1, 2, 3, 4, 5, 6]],
  [{ min: 1, max: 4 }, [1, 2, 3, 4]],
  [{ min: 3, max: 6 }, [3, 4, 5, 6]],
  [{ decimals: -1 }, [0, 10]],
])('a column that counts 1, 2, 3… under %j holds %j', (visit, expected) => {
  const { table } = release(visits, {
    privacy: { epsilon: 4 },
    units: { by: ['id'] },
    columns: { id: { role: 'unit' }, visit },
  });
  expect(new Set(cellsOf(table, 'visit'))).toEqual(new Set(expected));
});
