package onebit.core.linalg;

import org.apache.spark.ml.linalg.DenseMatrix;

/** The bridge to MLlib's dense real matrices. Every matrix made here is row-major. */
public final class RealMatrices {
  private static final RealKernels KERNELS = RealKernels.IN_USE;

  private RealMatrices() {}

  /** A view of {@code values}, with entry (r, c) at index r * columns + c. */
  public static DenseMatrix rowMajor(int rows, int columns, double[] values) {
    return new DenseMatrix(rows, columns, values, true);
  }

  /** |a|², entry by entry. */
  public static DenseMatrix squaredMagnitudes(ComplexMatrix a) {
    int columns = a.columns();
    double[] values = new double[a.rows() * columns];
    for (int row = 0; row < a.rows(); row++) {
      KERNELS.squaredMagnitudes(a.planes.re[row], a.planes.im[row], columns, values, row * columns);
    }
    return rowMajor(a.rows(), columns, values);
  }

  /** A x, for a matrix in either layout. */
  public static double[] times(DenseMatrix a, double[] x) {
    if (x.length != a.numCols()) {
      throw new IllegalArgumentException("the vector needs one entry a column");
    }
    return KERNELS.times(a, x);
  }

  /** A B, for row-major factors. */
  public static DenseMatrix times(DenseMatrix a, DenseMatrix b) {
    if (a.numCols() != b.numRows() || !a.isTransposed() || !b.isTransposed()) {
      throw new IllegalArgumentException("the factors must be row-major and of matching shapes");
    }
    return rowMajor(a.numRows(), b.numCols(), KERNELS.times(a, b));
  }
}
