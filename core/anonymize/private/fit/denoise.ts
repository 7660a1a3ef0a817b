import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/**
 * A symmetric matrix less its noise. Noise of deviation s in D dimensions has eigenvalues up to about
 * 2s√D, and pushes a true one outwards; each is shrunk back, and those within that edge vanish.
 */
export function denoised(noisy: Matrix, edge: number): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(noisy, {
    assumeSymmetric: true,
  });
  const shrunk = realEigenvalues.map(
    (value) => Math.sign(value) * Math.sqrt(Math.max(0, value * value - edge * edge)),
  );
  return eigenvectorMatrix.clone().mulRowVector(shrunk).mmul(eigenvectorMatrix.transpose());
}
