import type { Progress } from '../base/progress.ts';
import { dot } from '../stats/moments.ts';

const MOST_SWEEPS = 60;

/**
 * Rotates pairs of `rows` until all are orthogonal, and `companions` along with them. One-sided
 * Jacobi keeps each column's relative accuracy (Demmel and Veselic, 1992), where a bidiagonal SVD
 * loses whatever lies 16 orders of magnitude below the largest column.
 */
export function orthogonaliseRows(
  rows: Float64Array[],
  companions: Float64Array[],
  progress: Progress,
): void {
  rotatePairs(rows, companions, rotationTangent, progress);
}

/** Turns each pair of `rows`, and of `companions`, by the angle that the rows ask for, until none does. */
export function rotatePairs(
  rows: Float64Array[],
  companions: Float64Array[],
  tangentOf: (a: Float64Array, b: Float64Array) => number,
  progress: Progress,
): void {
  for (let sweep = 0, rotated = true; rotated && sweep < MOST_SWEEPS; sweep++) {
    rotated = false;
    for (let i = 0; i < rows.length; i++) {
      progress(1 - 0.8 ** (sweep + i / rows.length));
      for (let j = i + 1; j < rows.length; j++) {
        const tangent = tangentOf(rows[i], rows[j]);
        if (tangent === 0) continue;
        rotate(rows[i], rows[j], tangent);
        rotate(companions[i], companions[j], tangent);
        rotated = true;
      }
    }
  }
}

function rotationTangent(a: Float64Array, b: Float64Array): number {
  const aa = dot(a, a);
  const bb = dot(b, b);
  const ab = dot(a, b);
  const tolerance = 4 * Number.EPSILON * Math.sqrt(a.length);
  if (Math.abs(ab) <= tolerance * Math.sqrt(aa) * Math.sqrt(bb)) return 0;
  const ratio = (bb - aa) / (2 * ab);
  const size = Math.abs(ratio);
  return (ratio < 0 ? -1 : 1) / (size + (size > 1e100 ? size : Math.sqrt(1 + size * size)));
}

function rotate(a: Float64Array, b: Float64Array, tangent: number): void {
  const cosine = 1 / Math.sqrt(1 + tangent * tangent);
  const sine = cosine * tangent;
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cosine * first - sine * b[i];
    b[i] = sine * first + cosine * b[i];
  }
}
