import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MODES, VARIANTS } from '../../core/recipe/recipe.ts';
import { cellsOf, filledCells, invent, objectsOf, release, tally } from './tables.ts';

/** Each makes one cell, from the random stream and the row's first number and first day. */
const CELLS = {
  normal: (random) => random.normal(),
  money: (random) => Math.round(100 * Math.exp(3 * random.normal())) / 100,
  tiny: (random) => 1e-21 * random.normal(),
  huge: (random) => 1e18 * random.uniform(),
  count: (random) => random.below(4),
  spiked: (random) => (random.uniform() < 0.9 ? 0 : random.below(1000)),
  constant: () => 7,
  blank: () => null,
  label: (random) => `L${random.below(3)}`,
  rareLabel: (random) => `R${Math.floor(1 / random.uniform())}`,
  sameLabel: () => 'same',
  base: (_, base) => base,
  above: (random, base) => base + random.below(20),
  double: (_, base) => 2 * base,
  band: (_, base) => `B${Math.floor(base / 25)}`,
  startOn: (_, base) => base * 9 - 400,
  endOn: (random, base) => base * 9 - 400 + random.below(300),
};

const columnArbitrary = fc.record({
  kind: fc.constantFrom(...Object.keys(CELLS)),
  blanks: fc.constantFrom(0, 0, 0.1, 0.9),
  role: fc.constantFrom(undefined, undefined, undefined, undefined, 'category', 'group'),
});

const caseArbitrary = fc.record({
  rowCount: fc.constantFrom(5, 6, 11, 30, 120, 330),
  columns: fc.oneof(
    { arbitrary: fc.array(columnArbitrary, { minLength: 1, maxLength: 7 }), weight: 9 },
    { arbitrary: fc.array(columnArbitrary, { minLength: 40, maxLength: 40 }), weight: 1 },
  ),
  variant: fc.constantFrom(...VARIANTS),
  groupSize: fc.constantFrom('single', 20, 100),
  seed: fc.nat(),
});

function build({ rowCount, columns, seed }) {
  const names = columns.map(({ kind }, j) => `${j} ${kind}`);
  const rowOf = (random) => {
    const base = random.below(100);
    const cells = columns.map(({ kind, blanks }) =>
      random.uniform() < blanks ? null : CELLS[kind](random, base),
    );
    return Object.fromEntries(names.map((name, j) => [name, cells[j]]));
  };
  const roles = columns.flatMap(({ role }, j) => (role ? [[names[j], { role }]] : []));
  return { table: invent(rowCount, rowOf, seed), roles: Object.fromEntries(roles) };
}

function expectValidCells(source, { table, original }, roles, mode) {
  for (const { name, type } of source.columns) {
    const [before, after] = [source, table].map((from) => filledCells(from, name));
    if (type === 'text' || roles[name]) {
      const counts = tally(before.map(String));
      expect(after.filter((cell) => cell !== 'Other' && !(counts.get(String(cell)) >= 5))).toEqual(
        [],
      );
    } else if (mode === 'realistic') {
      expect(
        after.filter((cell) => !before.some((v) => v <= cell) || !before.some((v) => v >= cell)),
      ).toEqual([]);
    } else if (type === 'number') {
      expect(after.filter((cell) => !Number.isFinite(cell))).toEqual([]);
    }
    // A NaN would show as a blank. So does a label that is rare in its stratum.
    const hasStrata =
      mode !== 'realistic' && Object.values(roles).some(({ role }) => role === 'group');
    if (!hasStrata && !cellsOf(original, name).includes(null))
      expect(after).toHaveLength(table.rowCount);
  }
}

function expectRulesKept(source, { table, rules }) {
  for (const { kind, columns } of rules) {
    const [real, rows] = [source, table].map((from) =>
      objectsOf(from)
        .map((row) => columns.map((name) => row[name]))
        .filter((cells) => cells.every((cell) => cell !== null && cell !== 'Other')),
    );
    if (kind === 'order') {
      const size = (cell) => (Number.isNaN(+cell) ? Date.parse(cell) : +cell);
      expect(rows.filter(([a, b]) => size(a) > size(b))).toEqual([]);
    } else if (kind === 'determines') {
      const shown = new Set(rows.map(([, outcome]) => String(outcome)));
      // An entry that only strays bear out is left free.
      const holders = tally(real.map(([key]) => String(key)));
      const known = new Map(
        real
          .map((cells) => cells.map(String))
          .filter(([key, outcome]) => shown.has(outcome) && holders.get(key) >= 8),
      );
      expect(rows.filter(([a, b]) => (known.get(String(a)) ?? String(b)) !== String(b))).toEqual(
        [],
      );
    } else if (
      columns.length === 2 &&
      columns.some((name) => name.endsWith('double')) &&
      columns.some((name) => name.endsWith('base'))
    ) {
      expect(
        rows.filter(([a, b]) => Math.min(Math.abs(a - 2 * b), Math.abs(b - 2 * a)) > 1e-9),
      ).toEqual([]);
    }
  }
}

it.each(MODES)('releases any mixed table validly in %s mode', (mode) => {
  const property = fc.property(caseArbitrary, (example) => {
    const { table, roles } = build(example);
    const { variant, groupSize, seed } = example;
    const result = release(table, { mode, variant, groupSize, columns: roles }, seed);
    // Rows that repeat are taken for one person's, and then the number of people is kept.
    if (!result.plain.release.units) expect(result.table.rowCount).toBe(table.rowCount);
    expectValidCells(table, result, roles, mode);
    expectRulesKept(table, result);
  });
  fc.assert(property, { seed: 4, numRuns: 150, includeErrorInReport: true });
});
