package onebit.core.linalg;

/**
 * The factors H = L W of a matrix with no more rows than columns: L is lower triangular and the
 * rows of W are orthonormal.
 *
 * <p>This is the Householder QR of Hᴴ, with the reflectors that LAPACK's zgeqrf chooses. The choice
 * fixes the basis of the null space, on which Algorithm 2's result depends.
 */
public final class RowSpace {
  private static final ComplexKernels KERNELS = ComplexKernels.IN_USE;

  /** A row is dependent when less than this share of its norm is outside the earlier rows' span. */
  private static final double DEPENDENCE = 1e-12;

  private final int rows;
  private final int columns;
  private final double[] rowPowers;
  private final Planes triangle;

  /** Row k is vₖᴴ of the reflector I - τₖ vₖ vₖᴴ. */
  private final Planes reflectors;

  private final double[] tauRe;
  private final double[] tauIm;
  private final ComplexMatrix basis;

  public RowSpace(ComplexMatrix matrix) {
    rows = matrix.rows();
    columns = matrix.columns();
    if (rows > columns) {
      throw new IllegalArgumentException("the matrix has more rows than columns");
    }
    rowPowers = matrix.rowPowers();
    triangle = Planes.zeros(rows, rows);
    reflectors = matrix.planes.copy();
    tauRe = new double[rows];
    tauIm = new double[rows];
    double[] dot = ComplexKernels.scratch();
    for (int k = 0; k < rows; k++) {
      makeReflector(k, dot);
      for (int row = k + 1; row < rows; row++) {
        reflect(reflectors, row, k, tauIm[k], dot);
      }
    }
    basis = unitaryRows(0, rows);
  }

  /** W. */
  public ComplexMatrix basis() {
    return basis;
  }

  /** The orthonormal rows that complete W to a unitary matrix. */
  public ComplexMatrix complement() {
    return unitaryRows(rows, columns);
  }

  /** The first row that is a combination of those before it, or -1. */
  public int firstDependentRow() {
    for (int row = 0; row < rows; row++) {
      if (!(Math.abs(triangle.re[row][row]) > DEPENDENCE * Math.sqrt(rowPowers[row]))) {
        return row;
      }
    }
    return -1;
  }

  /** The adjoint of the pseudo-inverse, L⁻ᴴ W, by back substitution. Rows must be independent. */
  public ComplexMatrix dualBasis() {
    Planes dual = basis.planes.copy();
    for (int row = rows - 1; row >= 0; row--) {
      for (int k = row + 1; k < rows; k++) {
        KERNELS.addMultiple(dual, row, -triangle.re[k][row], triangle.im[k][row], dual, k);
      }
      KERNELS.scale(dual.re[row], dual.re[row], 1 / triangle.re[row][row]);
      KERNELS.scale(dual.im[row], dual.im[row], 1 / triangle.re[row][row]);
    }
    return new ComplexMatrix(dual, columns);
  }

  /** Splits row k into its entries of L and the reflector that clears the rest of it. */
  private void makeReflector(int k, double[] dot) {
    double[] re = reflectors.re[k];
    double[] im = reflectors.im[k];
    double headRe = re[k];
    double headIm = im[k];
    for (int at = 0; at <= k; at++) {
      triangle.re[k][at] = re[at];
      triangle.im[k][at] = im[at];
      re[at] = 0;
      im[at] = 0;
    }
    KERNELS.dot(reflectors, k, reflectors, k, dot);
    if (dot[0] > 0 || headIm != 0) {
      double beta = -Math.copySign(Math.sqrt(dot[0] + headRe * headRe + headIm * headIm), headRe);
      triangle.re[k][k] = beta;
      triangle.im[k][k] = 0;
      tauRe[k] = (beta - headRe) / beta;
      tauIm[k] = headIm / beta;
      double size = (headRe - beta) * (headRe - beta) + headIm * headIm;
      double scaleRe = (headRe - beta) / size;
      double scaleIm = -headIm / size;
      for (int at = k + 1; at < columns; at++) {
        double real = re[at] * scaleRe - im[at] * scaleIm;
        im[at] = re[at] * scaleIm + im[at] * scaleRe;
        re[at] = real;
      }
    }
    re[k] = 1;
  }

  /** Multiplies a row by reflector k, or by its adjoint when given the opposite Im τ. */
  private void reflect(Planes target, int row, int k, double imaginaryTau, double[] dot) {
    KERNELS.dot(target, row, reflectors, k, dot);
    double re = dot[0] * tauRe[k] - dot[1] * imaginaryTau;
    double im = dot[0] * imaginaryTau + dot[1] * tauRe[k];
    KERNELS.addMultiple(target, row, -re, -im, reflectors, k);
  }

  private ComplexMatrix unitaryRows(int from, int to) {
    Planes result = Planes.zeros(to - from, columns);
    double[] dot = ComplexKernels.scratch();
    for (int row = from; row < to; row++) {
      result.re[row - from][row] = 1;
    }
    for (int k = rows - 1; k >= 0; k--) {
      for (int row = Math.max(from, k); row < to; row++) {
        reflect(result, row - from, k, -tauIm[k], dot);
      }
    }
    return new ComplexMatrix(result, columns);
  }
}
