package onebit.core.linalg;

import java.io.Serializable;
import java.util.Arrays;
import onebit.core.PublicApi;

/**
 * An immutable dense complex matrix.
 *
 * <p>Real and imaginary parts are stored apart, one array a row: loops that use the same index in
 * every array are the ones that the JIT vectorizes.
 */
@PublicApi
public final class ComplexMatrix implements Serializable {
  private static final long serialVersionUID = 1L;

  final double[][] re;
  final double[][] im;
  private final int columns;

  /** Takes ownership of the arrays. */
  ComplexMatrix(double[][] re, double[][] im, int columns) {
    this.re = re;
    this.im = im;
    this.columns = columns;
  }

  /** A copy of the given parts, each indexed [row][column]. */
  public static ComplexMatrix of(double[][] re, double[][] im) {
    int columns = re.length == 0 ? 0 : re[0].length;
    boolean rectangular = re.length == im.length;
    for (int row = 0; rectangular && row < re.length; row++) {
      rectangular = re[row].length == columns && im[row].length == columns;
    }
    if (!rectangular) {
      throw new IllegalArgumentException("the parts must be rectangular and of one shape");
    }
    return new ComplexMatrix(re, im, columns).topLeft(re.length, columns);
  }

  /** A copy of the given parts, with entry (r, c) at index r * columns + c. */
  public static ComplexMatrix fromRowMajor(int rows, int columns, double[] re, double[] im) {
    if (re.length != (long) rows * columns || im.length != re.length) {
      throw new IllegalArgumentException(
          "each part must hold " + rows + " x " + columns + " values");
    }
    return new ComplexMatrix(split(re, rows, columns), split(im, rows, columns), columns);
  }

  public int rows() {
    return re.length;
  }

  public int columns() {
    return columns;
  }

  public double re(int row, int column) {
    return re[row][column];
  }

  public double im(int row, int column) {
    return im[row][column];
  }

  /** The real parts, row after row. */
  public double[] realRowMajor() {
    return join(re);
  }

  /** The imaginary parts, row after row. */
  public double[] imaginaryRowMajor() {
    return join(im);
  }

  /** The first rows and columns. */
  public ComplexMatrix topLeft(int rows, int columns) {
    if (rows > rows() || columns > columns()) {
      throw new IllegalArgumentException("the block is larger than the matrix");
    }
    double[][] blockRe = new double[rows][];
    double[][] blockIm = new double[rows][];
    for (int row = 0; row < rows; row++) {
      blockRe[row] = Arrays.copyOf(re[row], columns);
      blockIm[row] = Arrays.copyOf(im[row], columns);
    }
    return new ComplexMatrix(blockRe, blockIm, columns);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ComplexMatrix that
        && columns == that.columns
        && Arrays.deepEquals(re, that.re)
        && Arrays.deepEquals(im, that.im);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.deepHashCode(re) + Arrays.deepHashCode(im);
  }

  private static double[][] split(double[] flat, int rows, int columns) {
    double[][] part = new double[rows][];
    for (int row = 0; row < rows; row++) {
      part[row] = Arrays.copyOfRange(flat, row * columns, (row + 1) * columns);
    }
    return part;
  }

  private double[] join(double[][] part) {
    double[] flat = new double[part.length * columns];
    for (int row = 0; row < part.length; row++) {
      System.arraycopy(part[row], 0, flat, row * columns, columns);
    }
    return flat;
  }
}
