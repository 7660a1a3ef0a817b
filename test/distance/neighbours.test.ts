import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildTree } from '../../core/distance/kd-tree.ts';
import { findNeighbours } from '../../core/distance/neighbours.ts';
import { indexColumns, paperMeasures } from '../../core/distance/paper-measures.ts';
import { pointsOf } from '../../core/distance/points.ts';
import { normalColumns, seeded } from '../support/random.ts';
import { ascending } from '../support/statistics.ts';

function distancesByBruteForce(columns, queries, query, labelWidth) {
  return Array.from(columns[0], (_, row) =>
    Math.sqrt(
      columns.reduce((sum, column, axis) => {
        const gap = column[row] - queries[axis][query];
        return sum + (axis < labelWidth ? 0.5 * (gap !== 0) : gap * gap);
      }, 0),
    ),
  );
}

/** Labels, then numbers that are smooth, tied or heavy-tailed in turn. */
function mixedColumns(rows, labelWidth, numberWidth, random) {
  const draws = [() => random.normal(), () => random.below(3), () => Math.exp(3 * random.normal())];
  return Array.from({ length: labelWidth + numberWidth }, (_, axis) =>
    Float64Array.from(
      { length: rows },
      axis < labelWidth ? () => random.below(4) - 1 : draws[(axis + rows) % 3],
    ),
  );
}

const shapes = fc.record({
  seed: fc.nat(),
  rows: fc.integer({ min: 3, max: 400 }),
  labelWidth: fc.nat(6),
  numberWidth: fc.integer({ min: 1, max: 9 }),
});

describe('the neighbour search', () => {
  test('agrees with brute force', () => {
    const agrees = ({ seed, rows, labelWidth, numberWidth }) => {
      const random = seeded(seed);
      const columns = mixedColumns(rows, labelWidth, numberWidth, random);
      const queries = mixedColumns(12, labelWidth, numberWidth, random);
      const tree = buildTree(pointsOf(columns, labelWidth));
      const found = findNeighbours(tree, pointsOf(queries, labelWidth), { second: true });
      const nearestOnly = findNeighbours(tree, pointsOf(queries, labelWidth));
      found.rows.forEach((row, query) => {
        const all = distancesByBruteForce(columns, queries, query, labelWidth);
        const [nearest, second] = ascending(all);
        expect(found.distances[query]).toBeCloseTo(nearest, 6);
        expect(nearestOnly.distances[query]).toBeCloseTo(nearest, 6);
        expect(found.seconds[query]).toBeCloseTo(second, 6);
        expect(all[row]).toBeCloseTo(nearest, 6);
      });
    };
    fc.assert(fc.property(shapes, agrees), { seed: 1, numRuns: 80 });
  });

  test('passes over a row’s own place, but not over its twins', () => {
    const columns = mixedColumns(300, 2, 1, seeded(2)).map((column) => column.map(Math.sign));
    columns[2][7] = 50;
    const points = pointsOf(columns, 2);
    const except = Int32Array.from(columns[0].keys());
    const found = findNeighbours(buildTree(points), points, { second: true, except });
    except.forEach((row) => {
      const [, nearest, second] = ascending(distancesByBruteForce(columns, columns, row, 2));
      expect(found.rows[row]).not.toBe(row);
      expect([found.distances[row], found.seconds[row]]).toEqual([nearest, second]);
    });
  });

  test('with slack, is never further off than the slack', () => {
    const random = seeded(3);
    const [tree, queries] = [
      buildTree(pointsOf(mixedColumns(3000, 2, 9, random), 2)),
      pointsOf(mixedColumns(300, 2, 9, random), 2),
    ];
    const exact = findNeighbours(tree, queries).distances;
    const ratios = findNeighbours(tree, queries, { slack: 3 }).distances.map(
      (d, i) => d / exact[i],
    );
    expect(Math.min(...ratios)).toBe(1);
    expect(Math.max(...ratios)).toBeGreaterThan(1);
    expect(Math.max(...ratios)).toBeLessThanOrEqual(3);
  });
});

describe('the paper’s measures', () => {
  test('are the mean unscaled distance and the share within 1e-6', () => {
    const index = indexColumns([Float64Array.of(0, 10, 20), Float64Array.of(0, 0, 0)]);
    const release = [Float64Array.of(3, 10 + 1e-7, 20, 20), Float64Array.of(4, 0, 1e-5, -1)];
    const { euc, matches } = paperMeasures(index, release);
    expect(euc).toBeCloseTo((5 + 1e-7 + 1e-5 + 1) / 4, 12);
    expect(matches).toBe(0.25);
  });

  test('ignore the order of the rows', () => {
    const original = normalColumns(200, [3, 2, 1], seeded(4));
    const reversed = original.map((column) => column.slice().reverse());
    expect(paperMeasures(indexColumns(original), reversed)).toEqual({ euc: 0, matches: 1 });
  });
});
