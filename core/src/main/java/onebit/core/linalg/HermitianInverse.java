package onebit.core.linalg;

/**
 * Inverts a positive definite matrix by Gauss-Jordan elimination, which then needs no pivoting.
 * Halving the pivots recursively leaves nearly all the work to the product kernel.
 */
final class HermitianInverse {
  private static final ComplexKernels KERNELS = ComplexKernels.IN_USE;

  private final Planes matrix;
  private final Planes multipliers;
  private final int width;

  private HermitianInverse(Planes matrix) {
    int size = matrix.re.length;
    this.matrix = matrix;
    this.multipliers = Planes.zeros(size, size);
    this.width = Planes.padded(size);
  }

  static ComplexMatrix inPlace(Planes matrix) {
    int size = matrix.re.length;
    if (size > 0) {
      new HermitianInverse(matrix).sweep(0, size);
    }
    return new ComplexMatrix(matrix, size);
  }

  private void sweep(int from, int to) {
    if (to - from == 1) {
      divideByPivot(from);
      return;
    }
    int middle = from + Integer.highestOneBit(to - from - 1);
    sweep(from, middle);
    eliminate(middle, to, from, middle);
    sweep(middle, to);
    eliminate(from, middle, middle, to);
  }

  private void divideByPivot(int row) {
    double pivot = matrix.re[row][row];
    if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
      throw new ArithmeticException("the matrix is not positive definite");
    }
    matrix.re[row][row] = 1;
    matrix.im[row][row] = 0;
    KERNELS.scale(matrix.re[row], matrix.re[row], 1 / pivot);
    KERNELS.scale(matrix.im[row], matrix.im[row], 1 / pivot);
  }

  private void eliminate(int rowFrom, int rowTo, int pivotFrom, int pivotTo) {
    for (int row = rowFrom; row < rowTo; row++) {
      moveNegated(matrix.re[row], multipliers.re[row], pivotFrom, pivotTo);
      moveNegated(matrix.im[row], multipliers.im[row], pivotFrom, pivotTo);
    }
    KERNELS.multiplyAdd(matrix, multipliers, matrix, rowFrom, rowTo, pivotFrom, pivotTo, width);
  }

  private static void moveNegated(double[] source, double[] target, int from, int to) {
    for (int at = from; at < to; at++) {
      target[at] = -source[at];
      source[at] = 0;
    }
  }
}
