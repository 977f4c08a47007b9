package onebit.datasets.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Correlated standard Gaussians, made from independent ones by the Cholesky factor of their
 * correlation matrix.
 *
 * <p>The factor grows a row at a time, so that no entry depends on later ones, and it allows a
 * singular matrix, such as that of two users in one place. Library decompositions promise neither.
 */
final class GaussianVector {
  /** An entry with less variance of its own than this is taken as fixed by the earlier ones. */
  private static final double LEAST_VARIANCE = 1e-12;

  private final List<double[]> factor = new ArrayList<>();

  /** Adds an entry, given its correlation with each earlier one. */
  void add(double[] correlations) {
    int index = factor.size();
    double[] row = new double[index + 1];
    for (int column = 0; column < index; column++) {
      double[] earlier = factor.get(column);
      if (earlier[column] > 0) {
        row[column] = (correlations[column] - dot(row, earlier, column)) / earlier[column];
      }
    }
    double variance = 1 - dot(row, row, index);
    row[index] = variance > LEAST_VARIANCE ? Math.sqrt(variance) : 0;
    factor.add(row);
  }

  /** One entry's value, from independent standard Gaussians for it and all earlier entries. */
  double entry(int index, double[] independent) {
    return dot(factor.get(index), independent, index + 1);
  }

  private static double dot(double[] left, double[] right, int length) {
    double sum = 0;
    for (int at = 0; at < length; at++) {
      sum += left[at] * right[at];
    }
    return sum;
  }
}
