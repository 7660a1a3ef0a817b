import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { crossProducts } from '../../core/simd/cross-products.ts';
import { dotProducts, operandOf, sumAndSquares } from '../../core/simd/dot-products.ts';
import { scratch, simdKernels } from '../../core/simd/kernels.ts';
import { plainKernels } from '../../core/simd/plain-kernels.ts';
import { combine } from '../../core/spectral/kernels/combine.ts';
import { binaryModule } from '../../resources/simd/compile.ts';
import { normalColumns, seeded } from '../support/random.ts';

it('has the binary that its source compiles to', async () => {
  expect(readFileSync('core/simd/binary.ts', 'utf8')).toBe(await binaryModule());
});

describe.each([1, 2, 7, 45])('with %i columns', (size) => {
  const columns = normalColumns(501, Array(size).fill(1), seeded(size));

  it('takes cross-products as a plain loop does, to the last bit', () => {
    const expected = columns.map((a) =>
      Float64Array.from(columns, (b) => a.reduce((sum, value, at) => sum + value * b[at], 0)),
    );
    expect(crossProducts(columns)).toEqual(expected);
    crossProducts(columns, { blockRows: 100 }).forEach((row, i) =>
      row.forEach((product, j) => expect(product).toBeCloseTo(expected[i][j], 9)),
    );
  });

  it('combines them as a plain loop does, to the last bit', () => {
    const [subtract, add, ...weights] = normalColumns(size, Array(size + 2).fill(1), seeded(0));
    weights.forEach((row, j) => row.fill(0, 0, j));
    const expected = weights.map((row, j) =>
      columns[0].map(
        (_, at) =>
          row.reduce((sum, weight, k) => sum + (columns[k][at] - subtract[k]) * weight, 0) + add[j],
      ),
    );
    expect(combine(columns, 501, { weights, subtract, add })).toEqual(expected);
  });
});

it('gives the same bits without WebAssembly', () => {
  const [fast, plain] = [simdKernels(3), plainKernels(3)].map((kernels) => {
    const [input, output] = [
      kernels.cells.subarray(0, 20_000),
      kernels.cells.subarray(20_000, 21_000),
    ];
    seeded('kernels').fillNormal(input);
    // 21 axes a point, of which 3 are labels.
    for (let i = 0; i < input.length; i++) if (i % 21 < 3) input[i] = Math.round(input[i]);
    const to = (cell) => output.byteOffset + 8 * cell;
    kernels.standardise(0, 50, 0.3, 1.7, to(0), 16);
    kernels.addCrossProducts(0, 3, 32 * 70, 61, to(100));
    kernels.addCombination(0, 800, 9, 12, to(300));
    kernels.fourDots(0, 800, 1600, 2400, 3200, 90, to(500));
    kernels.sumAndSquares(160, 90, to(510));
    const nearer = [40, 30, 20, 0].map((bound, k) =>
      kernels.firstWithin(0, 1, 900, 0, 3, 21, 0.5, bound, to(400 + k)),
    );
    return { nearer, output: [...output] };
  });
  expect(plain).toEqual(fast);
  expect(fast.output.filter(Boolean)).toHaveLength(50 + 6 * 16 + 4 * 12 + 3 + 4 + 2);
});

it('detaches no buffer to make room, since that would slow every loop in the program', () => {
  const [small] = scratch([10]);
  const [large] = scratch([5_000_000]);
  expect([small.length, large.length]).toEqual([10, 5_000_000]);
});

describe.each([
  ['an odd number of rows', 7, 6],
  ['more columns than stay in memory', 50_001, 60],
  ['columns longer than a block', 300_001, 3],
])('dot products of %s', (_, rows, count) => {
  const columns = normalColumns(rows, Array(count).fill(1), seeded(rows));
  const operands = columns.map(operandOf);
  const plainDot = (a, b) => {
    let sum = 0;
    for (let row = 0; row < rows; row++) sum += a[row] * b[row];
    return sum;
  };

  it('are those of a plain loop, and the same bits either way round', () => {
    const products = dotProducts(operands[0], operands);
    columns.forEach((column, j) => {
      expect(products[j]).toBeCloseTo(plainDot(columns[0], column), 6);
      expect(dotProducts(operands[j], [operands[0]])[0]).toBe(products[j]);
    });
  });

  it('agree with the sum and the squares', () => {
    const { sum, squares } = sumAndSquares(operands[1]);
    expect(sum).toBeCloseTo(plainDot(columns[1], new Float64Array(rows).fill(1)), 6);
    expect(squares).toBeCloseTo(plainDot(columns[1], columns[1]), 6);
  });
});
