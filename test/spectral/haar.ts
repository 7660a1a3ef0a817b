import { Matrix, QrDecomposition, SingularValueDecomposition } from 'ml-matrix';

/** An n x n Haar matrix: Q of a normal matrix, with the signs that make R's diagonal positive. */
function haarMatrix(size, random) {
  const normal = Matrix.from1DArray(size, size, random.fillNormal(new Float64Array(size * size)));
  const { orthogonalMatrix, upperTriangularMatrix } = new QrDecomposition(normal);
  return orthogonalMatrix.mulRowVector(upperTriangularMatrix.diag().map(Math.sign));
}

function polarFactor(matrix) {
  const svd = new SingularValueDecomposition(matrix.center('column'));
  return svd.leftSingularVectors.mmul(svd.rightSingularVectors.transpose());
}

/** O exactly as the paper states it, or with exact moments, sharing no code with the product. */
export function explicitO(columns, exactMoments, random) {
  const data = new Matrix(columns).transpose();
  const means = data.mean('column');
  const svd = new SingularValueDecomposition(data.subRowVector(means));
  const scores = svd.leftSingularVectors;
  for (let k = 0; k < scores.columns; k++) {
    scores.setColumn(k, haarMatrix(scores.rows, random).mmul(scores.getColumnVector(k)));
  }
  const frame = exactMoments ? polarFactor(scores) : scores;
  const rebuilt = frame.mmul(svd.diagonalMatrix).mmul(svd.rightSingularVectors.transpose());
  return rebuilt.addRowVector(means).transpose().to2DArray();
}
