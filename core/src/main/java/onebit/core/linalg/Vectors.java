package onebit.core.linalg;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Real vectors as plain arrays, without the cost of a stream. */
public final class Vectors {
  private Vectors() {}

  public static double[] tabulate(int length, IntToDoubleFunction entry) {
    double[] vector = new double[length];
    for (int at = 0; at < length; at++) {
      vector[at] = entry.applyAsDouble(at);
    }
    return vector;
  }

  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  public static double sum(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += entry;
    }
    return sum;
  }

  public static double[] times(double[] vector, double factor) {
    double[] scaled = new double[vector.length];
    for (int at = 0; at < scaled.length; at++) {
      scaled[at] = factor * vector[at];
    }
    return scaled;
  }

  public static double[] reciprocals(double[] vector) {
    double[] reciprocals = new double[vector.length];
    for (int at = 0; at < reciprocals.length; at++) {
      reciprocals[at] = 1 / vector[at];
    }
    return reciprocals;
  }

  public static double[] sqrt(double[] vector) {
    double[] roots = new double[vector.length];
    for (int at = 0; at < roots.length; at++) {
      roots[at] = Math.sqrt(vector[at]);
    }
    return roots;
  }
}
