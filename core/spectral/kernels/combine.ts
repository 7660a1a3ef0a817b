import { noProgress, type Progress } from '../../base/progress.ts';
import { kernels, scratch } from '../../simd/kernels.ts';

/** The inputs of one pass have about so many cells, which stay in the processor's cache. */
const BLOCK_CELLS = 1 << 13;
const FEWEST_ROWS = 28;

export interface Combination {
  /** One row an output, one weight an input. */
  readonly weights: readonly Float64Array[];
  /** Taken off each input first. */
  readonly subtract?: ArrayLike<number>;
  /** Added to each output last. */
  readonly add?: ArrayLike<number>;
  /** Lets the outputs take over the inputs' memory. */
  readonly overwrite?: boolean;
  readonly progress?: Progress;
}

/** Weighted sums of columns: the tall matrix times a small one. */
export function combine(
  inputs: readonly Float64Array[],
  rowCount: number,
  { weights, subtract, add, overwrite, progress = noProgress }: Combination,
): Float64Array[] {
  const outputs = weights.map((_, j) => (overwrite && inputs[j]) || new Float64Array(rowCount));
  const width = inputs.length;
  const blockRows =
    4 * Math.ceil(Math.min(rowCount, Math.max(FEWEST_ROWS, BLOCK_CELLS / width)) / 4);
  const tileCount = Math.ceil(weights.length / 4);
  const [packed, block, sums] = scratch([4 * tileCount * width, width * blockRows, 4 * blockRows]);
  const tiles = Array.from({ length: tileCount }, (_, tile) =>
    packTile(weights.slice(4 * tile, 4 * tile + 4), packed.subarray(4 * tile * width), width),
  );
  for (let start = 0; start < rowCount; start += blockRows) {
    progress(start / rowCount);
    const length = Math.min(blockRows, rowCount - start);
    const addressOf = (k: number): number => block.byteOffset + 8 * k * blockRows;
    inputs.forEach((input, k) => {
      block.set(input.subarray(start, start + length), k * blockRows);
      if (subtract) kernels.standardise(addressOf(k), length, subtract[k], 1, addressOf(k), 8);
    });
    outputs.forEach((output, j) => {
      if (j % 4 === 0) {
        const { address, from, count } = tiles[j / 4];
        kernels.addCombination(address, addressOf(from), count, blockRows, sums.fill(0).byteOffset);
      }
      const own = sums.subarray((j % 4) * blockRows, (j % 4) * blockRows + length);
      if (add) kernels.standardise(own.byteOffset, length, -add[j], 1, own.byteOffset, 8);
      output.set(own, start);
    });
  }
  return outputs;
}

/** Lays the weights of four outputs side by side, less leading and trailing inputs that none uses. */
function packTile(
  weights: readonly Float64Array[],
  packed: Float64Array,
  width: number,
): { address: number; from: number; count: number } {
  let from = width;
  let to = 0;
  weights.forEach((row, j) => {
    for (let k = 0; k < width; k++) {
      if (row[k] === 0) continue;
      packed[k * 4 + j] = row[k];
      from = Math.min(from, k);
      to = Math.max(to, k + 1);
    }
  });
  return { address: packed.byteOffset + 32 * from, from, count: Math.max(0, to - from) };
}
