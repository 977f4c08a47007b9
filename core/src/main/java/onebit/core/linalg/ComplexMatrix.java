package onebit.core.linalg;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import onebit.core.PublicApi;
import org.jspecify.annotations.Nullable;

/** An immutable dense complex matrix. Operations on shapes that do not fit throw. */
@PublicApi
public final class ComplexMatrix implements Serializable {
  private static final long serialVersionUID = 1L;

  final Planes planes;
  private final int columns;

  /** Takes ownership of the planes. */
  ComplexMatrix(Planes planes, int columns) {
    this.planes = planes;
    this.columns = columns;
  }

  /** A copy of the given parts, each indexed [row][column]. */
  public static ComplexMatrix of(double[][] re, double[][] im) {
    int columns = re.length == 0 ? 0 : re[0].length;
    String rule = "the parts must be rectangular and of one shape";
    require(re.length == im.length, rule);
    Planes planes = new Planes(re.length);
    for (int row = 0; row < re.length; row++) {
      require(re[row].length == columns && im[row].length == columns, rule);
      planes.re[row] = Arrays.copyOf(re[row], Planes.padded(columns));
      planes.im[row] = Arrays.copyOf(im[row], Planes.padded(columns));
    }
    return new ComplexMatrix(planes, columns);
  }

  /** A copy of the given parts, with entry (r, c) at index r * columns + c. */
  public static ComplexMatrix fromRowMajor(int rows, int columns, double[] re, double[] im) {
    if (re.length != (long) rows * columns || im.length != re.length) {
      throw new IllegalArgumentException(
          "each part must hold " + rows + " x " + columns + " values");
    }
    Planes planes = Planes.zeros(rows, columns);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(re, row * columns, planes.re[row], 0, columns);
      System.arraycopy(im, row * columns, planes.im[row], 0, columns);
    }
    return new ComplexMatrix(planes, columns);
  }

  public static ComplexMatrix identity(int size) {
    Planes planes = Planes.zeros(size, size);
    for (int row = 0; row < size; row++) {
      planes.re[row][row] = 1;
    }
    return new ComplexMatrix(planes, size);
  }

  public int rows() {
    return planes.re.length;
  }

  public int columns() {
    return columns;
  }

  public double re(int row, int column) {
    return planes.re[row][Objects.checkIndex(column, columns)];
  }

  public double im(int row, int column) {
    return planes.im[row][Objects.checkIndex(column, columns)];
  }

  /** A copy of the real parts of one row. */
  public double[] realRow(int row) {
    return Arrays.copyOf(planes.re[row], columns);
  }

  /** A copy of the imaginary parts of one row. */
  public double[] imaginaryRow(int row) {
    return Arrays.copyOf(planes.im[row], columns);
  }

  /** The real parts, row after row. */
  public double[] realRowMajor() {
    return join(planes.re);
  }

  /** The imaginary parts, row after row. */
  public double[] imaginaryRowMajor() {
    return join(planes.im);
  }

  /** The first rows and columns. */
  public ComplexMatrix topLeft(int rows, int columns) {
    require(rows <= rows() && columns <= columns(), "the block is larger than the matrix");
    if (columns == columns()) {
      return rowRange(0, rows);
    }
    Planes block = Planes.zeros(rows, columns);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(planes.re[row], 0, block.re[row], 0, columns);
      System.arraycopy(planes.im[row], 0, block.im[row], 0, columns);
    }
    return new ComplexMatrix(block, columns);
  }

  /** The rows {@code from} up to, but without, {@code to}. */
  public ComplexMatrix rowRange(int from, int to) {
    Objects.checkFromToIndex(from, to, rows());
    Planes range = new Planes(to - from);
    for (int row = from; row < to; row++) {
      range.alias(row - from, planes, row);
    }
    return new ComplexMatrix(range, columns);
  }

  /** The rows of this matrix, then those of {@code below}. */
  public ComplexMatrix stack(ComplexMatrix below) {
    require(columns == below.columns, "stacked matrices must be of one width");
    Planes both = new Planes(rows() + below.rows());
    for (int row = 0; row < rows(); row++) {
      both.alias(row, planes, row);
    }
    for (int row = 0; row < below.rows(); row++) {
      both.alias(rows() + row, below.planes, row);
    }
    return new ComplexMatrix(both, columns);
  }

  /** The conjugate transpose. */
  public ComplexMatrix adjoint() {
    Planes result = Planes.zeros(/* rows= */ columns, /* columns= */ rows());
    for (int column = 0; column < columns; column++) {
      double[] re = result.re[column];
      double[] im = result.im[column];
      for (int row = 0; row < planes.re.length; row++) {
        re[row] = planes.re[row][column];
        im[row] = 0 - planes.im[row][column];
      }
    }
    return new ComplexMatrix(result, rows());
  }

  /** The matrix product. */
  public ComplexMatrix times(ComplexMatrix right) {
    require(columns == right.rows(), "the left factor needs a column for each row of the right");
    Planes product = Planes.zeros(rows(), right.columns);
    ComplexKernels.IN_USE.multiplyAdd(
        product,
        Factor.of(planes),
        right.planes,
        0,
        rows(),
        0,
        columns,
        Planes.padded(right.columns));
    return new ComplexMatrix(product, right.columns);
  }

  /** This matrix's adjoint times {@code right}. */
  public ComplexMatrix adjointTimes(ComplexMatrix right) {
    require(rows() == right.rows(), "both factors must have as many rows");
    Planes product = Planes.zeros(/* rows= */ columns, right.columns);
    ComplexKernels.IN_USE.multiplyAdd(
        product,
        Factor.adjointOf(planes),
        right.planes,
        0,
        columns,
        0,
        rows(),
        Planes.padded(right.columns));
    return new ComplexMatrix(product, right.columns);
  }

  public ComplexMatrix times(double factor) {
    double[] factors = new double[rows()];
    Arrays.fill(factors, factor);
    return scaleRows(factors);
  }

  public ComplexMatrix plus(ComplexMatrix other) {
    return plusMultiple(1, other);
  }

  public ComplexMatrix minus(ComplexMatrix other) {
    return plusMultiple(-1, other);
  }

  /** diag(factors) times this matrix. */
  public ComplexMatrix scaleRows(double[] factors) {
    require(factors.length == rows(), "each row needs one factor");
    Planes scaled = Planes.zeros(rows(), columns);
    for (int row = 0; row < factors.length; row++) {
      ComplexKernels.IN_USE.scale(scaled.re[row], planes.re[row], factors[row]);
      ComplexKernels.IN_USE.scale(scaled.im[row], planes.im[row], factors[row]);
    }
    return new ComplexMatrix(scaled, columns);
  }

  /** This matrix times diag(factors). */
  public ComplexMatrix scaleColumns(double[] factors) {
    require(factors.length == columns, "each column needs one factor");
    double[] padded = Arrays.copyOf(factors, Planes.padded(columns));
    Planes scaled = Planes.zeros(rows(), columns);
    for (int row = 0; row < rows(); row++) {
      ComplexKernels.IN_USE.scale(scaled.re[row], planes.re[row], padded);
      ComplexKernels.IN_USE.scale(scaled.im[row], planes.im[row], padded);
    }
    return new ComplexMatrix(scaled, columns);
  }

  /** The squared norm of each row. */
  public double[] rowPowers() {
    double[] powers = new double[rows()];
    double[] dot = ComplexKernels.scratch();
    for (int row = 0; row < powers.length; row++) {
      ComplexKernels.IN_USE.dot(planes, row, planes, row, dot);
      powers[row] = dot[0];
    }
    return powers;
  }

  /** |aᵢ bᵢᴴ|² for each row aᵢ of this matrix and the same row bᵢ of the other. */
  public double[] rowOverlaps(ComplexMatrix other) {
    require(rows() == other.rows() && columns == other.columns, "the shapes must be equal");
    double[] overlaps = new double[rows()];
    double[] dot = ComplexKernels.scratch();
    for (int row = 0; row < overlaps.length; row++) {
      ComplexKernels.IN_USE.dot(planes, row, other.planes, row, dot);
      overlaps[row] = dot[0] * dot[0] + dot[1] * dot[1];
    }
    return overlaps;
  }

  /**
   * X with A X = {@code right}, where A is this matrix and Hermitian positive definite.
   *
   * @throws ArithmeticException if A is not positive definite to working precision
   */
  public ComplexMatrix solveHermitian(ComplexMatrix right) {
    require(rows() == columns, "the matrix must be square");
    return new GaussJordan(planes.copy()).invertPositiveDefinite().times(right);
  }

  /**
   * The inverse of a square matrix.
   *
   * @throws ArithmeticException if the matrix is singular
   */
  public ComplexMatrix inverse() {
    require(rows() == columns, "the matrix must be square");
    return new GaussJordan(planes.copy()).invert();
  }

  /** Each entry through the 1-bit quantizer: (±1 ± j)/√2, with sign(0) = +1. */
  public ComplexMatrix oneBit() {
    double level = Math.sqrt(0.5);
    Planes signs = Planes.zeros(rows(), columns);
    for (int row = 0; row < rows(); row++) {
      for (int column = 0; column < columns; column++) {
        // Adding zero turns -0.0 into +0.0.
        signs.re[row][column] = Math.copySign(level, planes.re[row][column] + 0.0);
        signs.im[row][column] = Math.copySign(level, planes.im[row][column] + 0.0);
      }
    }
    return new ComplexMatrix(signs, columns);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ComplexMatrix that
        && rows() == that.rows()
        && columns == that.columns
        && Arrays.equals(realRowMajor(), that.realRowMajor())
        && Arrays.equals(imaginaryRowMajor(), that.imaginaryRowMajor());
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(realRowMajor()) + Arrays.hashCode(imaginaryRowMajor());
  }

  @Override
  public String toString() {
    return rows() + " x " + columns + " complex matrix";
  }

  private ComplexMatrix plusMultiple(double factor, ComplexMatrix other) {
    require(rows() == other.rows() && columns == other.columns, "the shapes must be equal");
    Planes sum = planes.copy();
    for (int row = 0; row < rows(); row++) {
      ComplexKernels.IN_USE.addMultiple(sum, row, factor, 0, other.planes, row);
    }
    return new ComplexMatrix(sum, columns);
  }

  private double[] join(double[][] part) {
    double[] flat = new double[part.length * columns];
    for (int row = 0; row < part.length; row++) {
      System.arraycopy(part[row], 0, flat, row * columns, columns);
    }
    return flat;
  }

  private static void require(boolean holds, String rule) {
    if (!holds) {
      throw new IllegalArgumentException(rule);
    }
  }
}
