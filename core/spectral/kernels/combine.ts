import { noProgress, type Progress } from '../../base/progress.ts';

const BLOCK_ROWS = 64;
const MOST_WIDTH = 8192;

// The compiler knows where constant arrays lie and how long they are, which makes the loops faster.
const BLOCK = new Float64Array(BLOCK_ROWS * MOST_WIDTH);
const WEIGHTS = new Float64Array(4 * MOST_WIDTH);
const SUMS = new Float64Array(4 * BLOCK_ROWS);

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
  if (width > MOST_WIDTH) throw new RangeError(`At most ${MOST_WIDTH} columns can be combined.`);
  const tiles = interleave(weights, width);
  for (let start = 0; start < rowCount; start += BLOCK_ROWS) {
    progress(start / rowCount);
    const length = Math.min(BLOCK_ROWS, rowCount - start);
    for (let k = 0; k < width; k++) {
      const input = inputs[k];
      const offset = subtract ? subtract[k] : 0;
      for (let i = 0; i < length; i++) BLOCK[i * width + k] = input[start + i] - offset;
    }
    for (let j = 0; j < outputs.length; j++) {
      if (j % 4 === 0) multiplyTile(length, width, tiles[j / 4]);
      const output = outputs[j];
      const offset = add ? add[j] : 0;
      for (let i = 0, at = j % 4; i < length; i++, at += 4) output[start + i] = SUMS[at] + offset;
    }
  }
  return outputs;
}

/** The weights of four outputs side by side, less leading and trailing inputs that none uses. */
interface Tile {
  readonly weights: Float64Array;
  readonly from: number;
  readonly to: number;
}

function interleave(weights: readonly Float64Array[], width: number): Tile[] {
  return Array.from({ length: Math.ceil(weights.length / 4) }, (_, tile) => {
    const packed = new Float64Array(width * 4);
    let from = width;
    let to = 0;
    weights.slice(tile * 4, tile * 4 + 4).forEach((row, j) => {
      for (let k = 0; k < width; k++) {
        if (row[k] === 0) continue;
        packed[k * 4 + j] = row[k];
        from = Math.min(from, k);
        to = Math.max(to, k + 1);
      }
    });
    return { weights: packed, from, to };
  });
}

// prettier-ignore
function multiplyTile(length: number, width: number, tile: Tile): void {
  const { from, to } = tile;
  WEIGHTS.set(tile.weights);
  for (let i = 0; i < length; i += 2) {
    let a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
    const first = (i * width) | 0, second = (first + width) | 0;
    for (let k = from; k < to; k++) {
      const a = BLOCK[(first + k) | 0], b = BLOCK[(second + k) | 0], at = k << 2;
      const w0 = WEIGHTS[at], w1 = WEIGHTS[at | 1], w2 = WEIGHTS[at | 2], w3 = WEIGHTS[at | 3];
      a0 += a * w0; a1 += a * w1; a2 += a * w2; a3 += a * w3;
      b0 += b * w0; b1 += b * w1; b2 += b * w2; b3 += b * w3;
    }
    const at = i << 2;
    SUMS[at] = a0; SUMS[at + 1] = a1; SUMS[at + 2] = a2; SUMS[at + 3] = a3;
    SUMS[at + 4] = b0; SUMS[at + 5] = b1; SUMS[at + 6] = b2; SUMS[at + 7] = b3;
  }
}
