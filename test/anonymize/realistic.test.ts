import { describe, expect, it } from 'vitest';
import { draw } from '../../core/anonymize/draw/draw.ts';
import { tableOfFields } from '../../core/anonymize/field-columns.ts';
import { fit } from '../../core/anonymize/fit/fit.ts';
import { PARAMETERS } from '../../core/anonymize/parameters.ts';
import { expand } from '../../core/anonymize/protect/expand.ts';
import { protect } from '../../core/anonymize/protect/protect.ts';
import { noProgress } from '../../core/base/progress.ts';
import { VARIANTS } from '../../core/recipe/recipe.ts';
import { rowsOf } from '../../core/table/cells.ts';
import { keyOf } from '../support/random.ts';
import { ascending, correlation, ksDistance, mean } from '../support/statistics.ts';
import {
  cellsOf,
  filledCells,
  invent,
  objectsOf,
  person,
  recipeFor,
  release,
  tally,
} from './tables.ts';

const people = invent(2000, person);
const stayOf = (row) => (Date.parse(row.leftOn) - Date.parse(row.admittedOn)) / 86_400_000;

describe.each(VARIANTS)('realistic %s', (variant) => {
  const { table } = release(people, { variant });
  const rows = objectsOf(table);

  it.each(['age', 'weight', 'wage', 'interest', 'income'])(
    'keeps the range and shape of %s',
    (name) => {
      const [before, after] = [people, table].map((from) => ascending(filledCells(from, name)));
      expect(after[0]).toBeGreaterThanOrEqual(before[0]);
      expect(after.at(-1)).toBeLessThanOrEqual(before.at(-1));
      expect(ksDistance(before, after)).toBeLessThan(0.03);
    },
  );

  it('keeps whole numbers whole, and one decimal at one', () => {
    expect(rows.filter((row) => !Number.isInteger(row.wage))).toEqual([]);
    expect(filledCells(table, 'weight').filter((v) => Number(v.toFixed(1)) !== v)).toEqual([]);
  });

  it('keeps the spike at zero, the blanks and the counts of labels', () => {
    for (const [name, cell] of [
      ['wage', 0],
      ['weight', null],
      ['marital', null],
      ['sex', 'F'],
    ]) {
      const [before, after] = [people, table].map((from) => tally(cellsOf(from, name)).get(cell));
      expect(Math.abs(after - before)).toBeLessThan(1.5 * Math.sqrt(before));
    }
  });

  it('marries no child, pays none a wage, and leaves no adult without a status', () => {
    const children = rows.filter((row) => row.age < 18);
    expect(children.filter((row) => row.marital !== null || row.wage > 0)).toEqual([]);
    expect(rows.filter((row) => row.age >= 18 && row.marital === null)).toEqual([]);
  });

  it('keeps the sum, the order and the lookup in every row', () => {
    expect(rows.filter((row) => row.income !== row.wage + row.interest)).toEqual([]);
    expect(rows.filter((row) => stayOf(row) < 0)).toEqual([]);
    expect(rows.filter((row) => row.region !== `region ${row.town.slice(5) % 3}`)).toEqual([]);
  });

  it('keeps the length of a stay, though it is tiny beside the spread of the dates', () => {
    expect(ksDistance(objectsOf(people).map(stayOf), rows.map(stayOf))).toBeLessThan(0.03);
  });

  it('keeps how wage and marriage rise with age', () => {
    const [before, after] = [objectsOf(people), rows].map((from) => {
      const adults = from.filter((row) => row.age >= 18);
      const ages = adults.map((row) => row.age);
      return [(row) => row.wage, (row) => +(row.marital === 'married')].map((of) =>
        correlation(ages, adults.map(of)),
      );
    });
    after.forEach((value, i) => expect(Math.abs(value - before[i])).toBeLessThan(0.05));
  });

  it('releases no real row', () => {
    const real = new Set(objectsOf(people).map((row) => JSON.stringify(row)));
    expect(rows.filter((row) => real.has(JSON.stringify(row)))).toEqual([]);
  });
});

it('gives back none of a column’s rare values', () => {
  const table = invent(500, (random) => ({
    a: Math.round(1e9 * Math.exp(random.normal())),
    b: random.normal(),
  }));
  const real = new Set(cellsOf(table, 'a'));
  const released = cellsOf(release(table).table, 'a');
  expect(released.filter((value) => real.has(value))).toEqual([]);
  // Capping a lognormal at its 98th percentile takes 5% off its mean.
  expect(mean(released) / mean([...real])).toBeCloseTo(0.95, 1);
});

it('keeps the correlations of heavy-tailed columns, by value and by rank', () => {
  const firms = invent(600, (random) => {
    const size = Math.exp(1.3 * random.normal());
    const around = (scale) => Math.round(scale * size * Math.exp(0.4 * random.normal()));
    return {
      sales: around(1e5),
      wages: around(2e4),
      profit: Math.round(around(1e4) * random.normal()),
    };
  });
  const { table } = release(firms);
  const ranks = (values) => {
    const sorted = ascending(values);
    return values.map((value) => sorted.indexOf(value));
  };
  for (const transform of [(values) => values, ranks]) {
    const [before, after] = [firms, table].map((from) =>
      correlation(transform(cellsOf(from, 'sales')), transform(cellsOf(from, 'wages'))),
    );
    expect(Math.abs(after - before)).toBeLessThan(0.09);
  }
});

it('keeps two columns equal as often as they were', () => {
  const table = invent(500, (random) => {
    const earnings = Math.round(Math.exp(10 + random.normal() / 2));
    return {
      earnings,
      wage: earnings + (random.uniform() < 0.8 ? 0 : Math.round(3000 * random.normal())),
    };
  });
  const equalIn = (from) => objectsOf(from).filter((row) => row.wage === row.earnings).length;
  const after = Array.from({ length: 10 }, (_, seed) => equalIn(release(table, {}, seed).table));
  expect(Math.abs(mean(after) - equalIn(table))).toBeLessThan(15);
});

it('mends an order in the sparse column, so that ages stay as they were', () => {
  const table = invent(1000, (random) => {
    const age = random.below(50);
    return { age, onset: random.uniform() < 0.3 ? Math.max(0, age - random.below(25)) : null };
  });
  const [before, after] = [table, release(table).table].map((from) =>
    ascending(cellsOf(from, 'age')),
  );
  expect(ksDistance(before, after)).toBeLessThan(0.025);
});

it('marries no child where another column nearly always says who is an adult', () => {
  const table = invent(3000, (random, index) => {
    const age = random.below(60);
    const isAsked = age >= 20 && random.uniform() < 0.8;
    return {
      age,
      schooling: isAsked || (age >= 20 && index < 20) ? `level ${random.below(3)}` : null,
      marital:
        (isAsked && index >= 20) || (age >= 20 && index % 150 === 0)
          ? `status ${random.below(3)}`
          : null,
    };
  });
  for (let seed = 0; seed < 5; seed++) {
    const rows = objectsOf(release(table, { groupSize: 'single' }, seed).table);
    expect(rows.filter((row) => row.age < 20 && (row.marital ?? row.schooling) !== null)).toEqual(
      [],
    );
  }
});

it('keeps a step that all values share', () => {
  const table = invent(300, (random) => ({
    mass: 25 * Math.round(160 + 30 * random.normal()),
    x: random.normal(),
  }));
  expect(cellsOf(release(table).table, 'mass').filter((mass) => mass % 25 !== 0)).toEqual([]);
});

it('deals a table of several batches without losing a label or a rule', () => {
  const large = invent(60_000, person);
  const { table, grouping } = release(large, { groupSize: 2000 });
  expect(grouping.smallest).toBeGreaterThanOrEqual(2000);
  expect(
    Math.abs(tally(cellsOf(table, 'sex')).get('F') - tally(cellsOf(large, 'sex')).get('F')),
  ).toBeLessThan(150);
  expect(objectsOf(table).filter((row) => row.income !== row.wage + row.interest)).toEqual([]);
});

it.each([
  ['auto', 25],
  [150, 150],
])('splits into groups no smaller than the size %s', (groupSize, size) => {
  const { grouping } = release(people, { groupSize });
  expect(grouping).toEqual({
    size,
    count: expect.toSatisfy((n) => n > 1),
    smallest: expect.toSatisfy((n) => n >= size),
  });
});

it('pays no child a wage even in one group', () => {
  const { table, grouping } = release(people, { groupSize: 'single' });
  expect(grouping).toEqual({ count: 1, smallest: 2000, size: null });
  expect(objectsOf(table).filter((row) => row.age < 18 && row.wage > 0)).toEqual([]);
});

describe('the model', () => {
  const modelOf = (variant) => {
    const recipe = recipeFor(people, { variant });
    const source = expand(people, recipe, PARAMETERS, keyOf(1));
    return fit(protect(source, recipe, PARAMETERS, keyOf(2), noProgress), keyOf(3), noProgress);
  };
  const longestArray = (value) => {
    if (ArrayBuffer.isView(value)) return value.length;
    if (typeof value !== 'object' || value === null) return 0;
    return Math.max(
      0,
      ...(value instanceof Map ? [...value.values()] : Object.values(value)).map(longestArray),
    );
  };

  it('is plain data, and gives the release on its own', () => {
    const model = modelOf('O');
    const [here, sent] = [model, structuredClone(model)].map((own) =>
      draw(own, keyOf(4), noProgress),
    );
    expect(rowsOf(tableOfFields(sent.fields))).toEqual(rowsOf(tableOfFields(here.fields)));
  });

  it('holds nothing with an entry for each row under O, and the sample’s scores under P', () => {
    expect(longestArray(modelOf('O'))).toBeLessThan(300);
    expect(longestArray(modelOf('P'))).toBe(0.9 * people.rowCount);
  });
});

it('keeps what a small ward shares, however long the table is', () => {
  const table = invent(120_000, (random, row) => ({
    ward: row < 40 ? 'ICU' : 'ABC'[random.below(3)],
    ventilated: row < 40 || random.uniform() < 0.2 ? 'yes' : 'no',
    cost: Math.round((row < 40 ? 20_000 : 2000) * Math.exp(0.4 * random.normal())),
  }));
  const ward = objectsOf(release(table).table).filter((row) => row.ward === 'ICU');
  expect(ward.length).toBeGreaterThan(25);
  expect(ward.filter(({ ventilated }) => ventilated === 'no').length).toBeLessThan(3);
  expect(ward.filter(({ cost }) => cost < 7000).length).toBeLessThan(5);
});
