package onebit.core.linalg;

/**
 * The factors H = [L 0] U of a matrix with no more rows than columns: L is lower triangular and U
 * is unitary. The first rows of U span those of H, and the others its null space.
 *
 * <p>This is the Householder QR of Hᴴ, with the reflectors that LAPACK's zgeqrf chooses. The choice
 * fixes the basis of the null space, on which Algorithm 2's result depends. U is kept in the
 * compact form I - Vᴴ X, where V and X have the shape of H.
 */
public final class RowSpace {
  private static final ComplexKernels KERNELS = ComplexKernels.IN_USE;

  /** A row is dependent when less than this share of its norm is outside the earlier rows' span. */
  private static final double DEPENDENCE = 1e-12;

  private final int rows;
  private final int columns;
  private final double[] rowPowers;
  private final Planes triangle;
  private final Planes reflectors;
  private final Planes images;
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
    images = Planes.zeros(rows, columns);
    double[] dot = ComplexKernels.scratch();
    for (int k = 0; k < rows; k++) {
      reflect(k, dot);
    }
    basis = unitaryRows(0, rows);
  }

  /** L. */
  public ComplexMatrix triangle() {
    return new ComplexMatrix(triangle, rows);
  }

  /** V, whose row k is vᴴ of the k-th reflector I - τ v vᴴ. */
  public ComplexMatrix reflectors() {
    return new ComplexMatrix(reflectors, columns);
  }

  /** X. */
  public ComplexMatrix images() {
    return new ComplexMatrix(images, columns);
  }

  /** W, the first rows of U. */
  public ComplexMatrix basis() {
    return basis;
  }

  /** The other rows of U. */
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
      KERNELS.scale(dual, row, 1 / triangle.re[row][row], 0);
    }
    return new ComplexMatrix(dual, columns);
  }

  /** Splits row k into its entries of L and a reflector, and applies that to the later rows. */
  private void reflect(int k, double[] dot) {
    double headRe = reflectors.re[k][k];
    double headIm = reflectors.im[k][k];
    for (int at = 0; at <= k; at++) {
      triangle.re[k][at] = reflectors.re[k][at];
      triangle.im[k][at] = reflectors.im[k][at];
      reflectors.re[k][at] = 0;
      reflectors.im[k][at] = 0;
    }
    KERNELS.dot(reflectors, k, reflectors, k, dot);
    if (dot[0] == 0 && headIm == 0) {
      // Nothing to clear: τ = 0, which rows of zeros in V and X stand for.
      return;
    }
    double beta = -Math.copySign(Math.sqrt(dot[0] + headRe * headRe + headIm * headIm), headRe);
    double tauRe = (beta - headRe) / beta;
    double tauIm = headIm / beta;
    double size = (headRe - beta) * (headRe - beta) + headIm * headIm;
    triangle.re[k][k] = beta;
    triangle.im[k][k] = 0;
    KERNELS.scale(reflectors, k, (headRe - beta) / size, -headIm / size);
    reflectors.re[k][k] = 1;

    for (int row = k + 1; row < rows; row++) {
      KERNELS.dot(reflectors, row, reflectors, k, dot);
      double re = dot[0] * tauRe - dot[1] * tauIm;
      double im = dot[0] * tauIm + dot[1] * tauRe;
      KERNELS.addMultiple(reflectors, row, -re, -im, reflectors, k);
    }

    // Row k of X is conj(τ) vᴴ times the product of the reflectors before it.
    KERNELS.addMultiple(images, k, 1, 0, reflectors, k);
    for (int row = 0; row < k; row++) {
      KERNELS.dot(reflectors, k, reflectors, row, dot);
      KERNELS.addMultiple(images, k, -dot[0], -dot[1], images, row);
    }
    KERNELS.scale(images, k, tauRe, -tauIm);
  }

  private ComplexMatrix unitaryRows(int from, int to) {
    Planes unitary = new Planes(to);
    for (int row = from; row < to; row++) {
      unitary.allocate(row, columns);
      unitary.re[row][row] = 1;
    }
    Planes negated = images().times(-1).planes;
    KERNELS.multiplyAdd(
        unitary, Factor.adjointOf(reflectors), negated, from, to, 0, rows, Planes.padded(columns));
    return new ComplexMatrix(unitary, columns).rowRange(from, to);
  }
}
