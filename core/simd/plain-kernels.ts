import { PAGE_BYTES, type Kernels } from './kernel-types.ts';

/** The kernels without WebAssembly. They add in the same order, and so give the same bits. */
export function plainKernels(pages: number): Kernels {
  const cells = new Float64Array((pages * PAGE_BYTES) / 8);
  const at = (address: number): number => cells[address >>> 3];

  function addTile(
    left: number,
    right: number,
    rightStep: number,
    count: number,
    sums: number,
    lineStep: number,
  ): void {
    for (let line = 0; line < 4; line++) {
      for (let lane = 0; lane < 4; lane++) {
        let sum = 0;
        for (let k = 0; k < count; k++)
          sum += at(left + 32 * k + 8 * line) * at(right + k * rightStep + 8 * lane);
        cells[(sums + line * lineStep) / 8 + lane] += sum;
      }
    }
  }

  /** Even and odd rows are summed apart, as two lanes would. */
  function sumOver(rows: number, term: (offset: number) => number): number {
    let [even, odd] = [0, 0];
    for (let row = 0; row < rows; row += 2) {
      even += term(8 * row);
      odd += term(8 * row + 8);
    }
    return even + odd;
  }

  function squaredDistance(
    a: number,
    b: number,
    labels: number,
    width: number,
    labelGap: number,
  ): number {
    const square = (axis: number): number => {
      const gap = at(a + 8 * axis) - at(b + 8 * axis);
      return gap * gap;
    };
    const lane = (axis: number): number =>
      square(axis) + square(axis + 2) + (square(axis + 4) + square(axis + 6));
    let axis = 0;
    let unlike = 0;
    for (; axis < labels; axis++) unlike += +(at(a + 8 * axis) !== at(b + 8 * axis));
    let sum = unlike * labelGap;
    for (; axis + 8 <= width; axis += 8) sum += lane(axis) + lane(axis + 1);
    for (; axis < width; axis++) sum += square(axis);
    return sum;
  }

  return {
    cells,
    standardise(from, length, mean, factor, to, step) {
      for (let i = 0; i < length; i++)
        cells[(to + i * step) >>> 3] = (at(from + 8 * i) - mean) * factor;
    },
    addCrossProducts(panels, count, panelStep, rows, sums) {
      for (let i = 0; i < count; i++)
        for (let j = i; j < count; j++)
          addTile(
            panels + i * panelStep,
            panels + j * panelStep,
            32,
            rows,
            sums + 32 * (4 * i * count + j),
            32 * count,
          );
    },
    addCombination(weights, inputs, count, rows, outputs) {
      for (let row = 0; row < rows; row += 4)
        addTile(weights, inputs + 8 * row, 8 * rows, count, outputs + 8 * row, 8 * rows);
    },
    fourDots(x, a, b, c, d, rows, to) {
      [a, b, c, d].forEach((other, k) => {
        cells[to / 8 + k] = sumOver(rows, (offset) => at(x + offset) * at(other + offset));
      });
    },
    sumAndSquares(x, rows, to) {
      cells[to / 8] = sumOver(rows, (offset) => at(x + offset));
      cells[to / 8 + 1] = sumOver(rows, (offset) => at(x + offset) * at(x + offset));
    },
    firstWithin(points, start, end, query, labels, width, labelGap, bound, found) {
      for (let point = start; point < end; point++) {
        const distance = squaredDistance(
          points + 8 * point * width,
          query,
          labels,
          width,
          labelGap,
        );
        if (!(distance < bound)) continue;
        cells[found / 8] = distance;
        return point;
      }
      return end;
    },
  };
}
