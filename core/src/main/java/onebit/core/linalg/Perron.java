package onebit.core.linalg;

import org.apache.spark.ml.linalg.DenseMatrix;

/**
 * The dominant eigenvalue of a positive matrix, and its positive eigenvector of sum 1.
 *
 * <p>For any positive x, the least and greatest of the ratios (A x)ᵢ / xᵢ enclose the root (Collatz
 * and Wielandt), so the iteration ends on a proven bound and not on slow progress. It takes power
 * steps while they pay. When the spectral gap is too small for that, it takes Noda's steps: inverse
 * iteration shifted to the upper bound, which converges quadratically whatever the gap.
 */
public final class Perron {
  private static final double TOLERANCE = 1e-12;
  private static final int MOST_STEPS = 500;

  private final double root;
  private final double[] vector;

  private Perron(double root, double[] vector) {
    this.root = root;
    this.vector = vector;
  }

  /**
   * The pair of diag(rowScales) A.
   *
   * @param start a non-negative guess at the eigenvector, of any scale; all zero if there is none
   * @throws ArithmeticException if the entries are beyond the range of floating point
   */
  public static Perron of(double[] rowScales, DenseMatrix a, double[] start) {
    int size = start.length;
    double[] x = new double[size];
    boolean cold = !(sum(start) > 0);
    for (int at = 0; at < size; at++) {
      x[at] = cold ? 1 : start[at];
    }
    x = image(rowScales, a, x);
    // One inverse step costs about size / 3 power steps, and it takes several.
    int powerSteps = 30 + size;
    for (int step = 0; step < powerSteps + MOST_STEPS; step++) {
      normalize(x);
      double[] image = image(rowScales, a, x);
      double lower = Double.POSITIVE_INFINITY;
      double upper = 0;
      for (int at = 0; at < size; at++) {
        double ratio = image[at] / x[at];
        if (!(ratio > 0 && ratio < Double.POSITIVE_INFINITY)) {
          throw new ArithmeticException("the coupling matrix is beyond the range of doubles");
        }
        lower = ratio < lower ? ratio : lower;
        upper = ratio > upper ? ratio : upper;
      }
      if (upper - lower <= TOLERANCE * upper) {
        return new Perron(sum(image), x);
      }
      x = step < powerSteps ? image : inverseStep(rowScales, a, x, image, upper);
    }
    throw new ArithmeticException("the Perron iteration did not converge");
  }

  public double root() {
    return root;
  }

  /** The eigenvector, scaled so that its entries add up to {@code total}. */
  public double[] vector(double total) {
    double[] scaled = new double[vector.length];
    for (int at = 0; at < scaled.length; at++) {
      scaled[at] = total * vector[at];
    }
    return scaled;
  }

  private static double[] image(double[] rowScales, DenseMatrix a, double[] x) {
    double[] image = RealMatrices.times(a, x);
    for (int at = 0; at < image.length; at++) {
      image[at] *= rowScales[at];
    }
    return image;
  }

  /**
   * Solves (shift I - diag(rowScales) A) y = x. In units of x, that matrix has known positive row
   * sums, from which each pivot follows with no subtraction (Grassmann, Taksar and Heyman). So y is
   * positive and accurate however close the shift is to the root.
   */
  private static double[] inverseStep(
      double[] rowScales, DenseMatrix a, double[] x, double[] image, double upper) {
    int size = x.length;
    double[][] offDiagonal = new double[size][size];
    double[] rowSums = new double[size];
    double[] y = new double[size];
    for (int row = 0; row < size; row++) {
      double scale = rowScales[row] / x[row] / upper;
      for (int column = 0; column < size; column++) {
        offDiagonal[row][column] = scale * a.apply(row, column) * x[column];
      }
      rowSums[row] = 1 - image[row] / x[row] / upper + Math.ulp(1.0);
      y[row] = 1;
    }
    double[] pivots = new double[size];
    for (int k = 0; k < size; k++) {
      double[] pivotRow = offDiagonal[k];
      pivots[k] = rowSums[k];
      for (int column = k + 1; column < size; column++) {
        pivots[k] += pivotRow[column];
      }
      for (int row = k + 1; row < size; row++) {
        double[] target = offDiagonal[row];
        double factor = target[k] / pivots[k];
        for (int column = k + 1; column < size; column++) {
          target[column] += factor * pivotRow[column];
        }
        rowSums[row] += factor * rowSums[k];
        y[row] += factor * y[k];
      }
    }
    for (int row = size - 1; row >= 0; row--) {
      for (int column = row + 1; column < size; column++) {
        y[row] += offDiagonal[row][column] * y[column];
      }
      y[row] /= pivots[row];
    }
    for (int row = 0; row < size; row++) {
      y[row] *= x[row];
    }
    return y;
  }

  private static void normalize(double[] x) {
    double scale = 1 / sum(x);
    for (int at = 0; at < x.length; at++) {
      x[at] *= scale;
    }
  }

  private static double sum(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += entry;
    }
    return sum;
  }
}
