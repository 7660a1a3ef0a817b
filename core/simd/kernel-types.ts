/** The inner loops, described in resources/simd/assembly/kernels.ts. Addresses and steps are in bytes. */
export interface Kernels {
  /** Their memory. */
  readonly cells: Float64Array;
  standardise(
    from: number,
    length: number,
    mean: number,
    factor: number,
    to: number,
    step: number,
  ): void;
  addCrossProducts(
    panels: number,
    count: number,
    panelStep: number,
    rows: number,
    sums: number,
  ): void;
  addCombination(
    weights: number,
    inputs: number,
    count: number,
    rows: number,
    outputs: number,
  ): void;
  fourDots(x: number, a: number, b: number, c: number, d: number, rows: number, to: number): void;
  sumAndSquares(x: number, rows: number, to: number): void;
  firstWithin(
    points: number,
    start: number,
    end: number,
    query: number,
    labels: number,
    width: number,
    labelGap: number,
    bound: number,
    found: number,
  ): number;
}

export const PAGE_BYTES = 1 << 16;
