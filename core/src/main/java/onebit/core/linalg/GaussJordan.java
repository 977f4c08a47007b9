package onebit.core.linalg;

/** Inverts a square matrix in place. Either way throws ArithmeticException on a useless pivot. */
final class GaussJordan {
  private static final ComplexKernels KERNELS = ComplexKernels.IN_USE;

  private final Planes matrix;
  private final int size;
  private final double[] factorRe;
  private final double[] factorIm;

  GaussJordan(Planes matrix) {
    this.matrix = matrix;
    this.size = matrix.re.length;
    this.factorRe = new double[size];
    this.factorIm = new double[size];
  }

  /** With no pivoting, so that the result does not depend on how each row is scaled. */
  ComplexMatrix invertPositiveDefinite() {
    for (int k = 0; k < size; k++) {
      if (!(matrix.re[k][k] > 0)) {
        throw new ArithmeticException("the matrix is not positive definite");
      }
      eliminate(k, matrix.re[k][k], 0);
    }
    return new ComplexMatrix(matrix, size);
  }

  /** With partial pivoting. */
  ComplexMatrix invert() {
    int[] pivotRows = new int[size];
    for (int k = 0; k < size; k++) {
      pivotRows[k] = largestBelow(k);
      swap(matrix.re, k, pivotRows[k]);
      swap(matrix.im, k, pivotRows[k]);
      eliminate(k, matrix.re[k][k], matrix.im[k][k]);
    }
    for (int row = 0; row < size; row++) {
      for (int k = size - 1; k >= 0; k--) {
        swap(matrix.re[row], k, pivotRows[k]);
        swap(matrix.im[row], k, pivotRows[k]);
      }
    }
    return new ComplexMatrix(matrix, size);
  }

  private int largestBelow(int k) {
    int best = k;
    double largest = 0;
    for (int row = k; row < size; row++) {
      double magnitude = Math.abs(matrix.re[row][k]) + Math.abs(matrix.im[row][k]);
      if (magnitude > largest) {
        best = row;
        largest = magnitude;
      }
    }
    return best;
  }

  /** Clears column k with row k, and keeps that column of the inverse in its place. */
  private void eliminate(int k, double pivotRe, double pivotIm) {
    double magnitude = Math.abs(pivotRe) + Math.abs(pivotIm);
    if (!(magnitude > 0 && magnitude < Double.POSITIVE_INFINITY)) {
      throw new ArithmeticException("the matrix is singular");
    }
    double unitRe = pivotRe / magnitude;
    double unitIm = pivotIm / magnitude;
    double scale = 1 / (unitRe * pivotRe + unitIm * pivotIm);
    for (int row = 0; row < size; row++) {
      factorRe[row] = -matrix.re[row][k];
      factorIm[row] = -matrix.im[row][k];
      matrix.re[row][k] = row == k ? 1 : 0;
      matrix.im[row][k] = 0;
    }
    KERNELS.scale(matrix, k, unitRe * scale, -unitIm * scale);
    for (int row = 0; row < size; row++) {
      if (row != k) {
        KERNELS.addMultiple(matrix, row, factorRe[row], factorIm[row], matrix, k);
      }
    }
  }

  private static void swap(double[][] rows, int first, int second) {
    double[] kept = rows[first];
    rows[first] = rows[second];
    rows[second] = kept;
  }

  private static void swap(double[] row, int first, int second) {
    double kept = row[first];
    row[first] = row[second];
    row[second] = kept;
  }
}
