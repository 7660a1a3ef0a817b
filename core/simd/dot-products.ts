import type { Kernels } from './kernel-types.ts';
import { fastestKernels } from './kernels.ts';

/** A column, and where its copy lies in the kernels' memory for as long as the `generation` is current. */
export interface Operand {
  readonly values: Float64Array;
  address: number;
  generation: number;
}

export const operandOf = (values: Float64Array): Operand => ({
  values,
  address: 0,
  generation: -1,
});

const CACHE_CELLS = 1 << 21;
/** Results come first in the memory, and the columns after them. */
const RESULT_CELLS = 4;
/** A longer column passes through in blocks of so many rows, and is not kept. */
const BLOCK_ROWS = 1 << 17;

let kernels: Kernels | undefined;
let used = RESULT_CELLS;
let generation = 0;

/**
 * Calls `visit` with the operands in the kernels' memory. A regression asks for the same columns
 * many times, so their copies stay until the memory is full, and then it is filled anew.
 */
function inMemory(
  operands: readonly Operand[],
  visit: (kernels: Kernels, rows: number) => void,
): void {
  kernels ??= fastestKernels(CACHE_CELLS);
  const { length } = operands[0].values;
  for (let start = 0; start < length; start += BLOCK_ROWS) {
    const filled = Math.min(BLOCK_ROWS, length - start);
    const rows = filled + (filled % 2);
    if (filled < length || used + operands.length * rows > CACHE_CELLS) {
      used = RESULT_CELLS;
      generation++;
    }
    for (const operand of operands) {
      if (operand.generation === generation) continue;
      kernels.cells[used + rows - 1] = 0;
      kernels.cells.set(operand.values.subarray(start, start + filled), used);
      operand.address = 8 * used;
      operand.generation = generation;
      used += rows;
    }
    visit(kernels, rows);
  }
}

/** The dot product of one column with each of the others. It is the same to the last bit either way round. */
export function dotProducts(own: Operand, others: readonly Operand[]): Float64Array {
  const products = new Float64Array(others.length);
  for (let first = 0; first < others.length; first += 4) {
    const [a, b = a, c = a, d = a] = others.slice(first, first + 4);
    inMemory([own, a, b, c, d], ({ fourDots, cells }, rows) => {
      fourDots(own.address, a.address, b.address, c.address, d.address, rows, 0);
      for (let k = 0; k < 4 && first + k < others.length; k++) products[first + k] += cells[k];
    });
  }
  return products;
}

export function sumAndSquares(column: Operand): { sum: number; squares: number } {
  const totals = { sum: 0, squares: 0 };
  inMemory([column], ({ sumAndSquares: add, cells }, rows) => {
    add(column.address, rows, 0);
    totals.sum += cells[0];
    totals.squares += cells[1];
  });
  return totals;
}
