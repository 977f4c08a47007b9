package onebit.datasets.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.FastMath;

/**
 * Assertions on independent samples. Seeds are fixed, so that a test never flickers; over the
 * choice of seed, each assertion here raises a false alarm with a probability below 1e-6.
 */
final class Samples {
  /** A Gaussian strays this many standard errors with probability 5.7e-7. */
  private static final double STANDARD_ERRORS = 5;

  private Samples() {}

  static <T> double[] of(List<T> items, ToDoubleFunction<T> value) {
    return items.stream().mapToDouble(value).toArray();
  }

  /** Kolmogorov-Smirnov, with the Dvoretzky-Kiefer-Wolfowitz bound on the distance. */
  static void assertDistributedAs(double[] sample, RealDistribution expected) {
    double[] sorted = sample.clone();
    Arrays.sort(sorted);
    double distance = 0;
    for (int rank = 0; rank < sorted.length; rank++) {
      double below = expected.cumulativeProbability(sorted[rank]) * sorted.length;
      distance = Math.max(distance, Math.max(below - rank, rank + 1 - below) / sorted.length);
    }
    assertThat(distance).isLessThan(Math.sqrt(Math.log(2 / 1e-6) / (2 * sorted.length)));
  }

  static void assertMean(double[] sample, double expected) {
    double error = Math.sqrt(StatUtils.variance(sample) / sample.length);
    assertThat(StatUtils.mean(sample)).isCloseTo(expected, within(STANDARD_ERRORS * error));
  }

  /** For a Gaussian sample. */
  static void assertDeviation(double[] sample, double expected) {
    double error = expected / Math.sqrt(2.0 * sample.length);
    assertThat(Math.sqrt(StatUtils.variance(sample)))
        .isCloseTo(expected, within(STANDARD_ERRORS * error));
  }

  /** For jointly Gaussian samples, by Fisher's transformation. */
  static void assertCorrelation(double[] first, double[] second, double expected) {
    double found = new PearsonsCorrelation().correlation(first, second);
    assertThat(FastMath.atanh(found))
        .as("correlation %.3f against %.3f", found, expected)
        .isCloseTo(FastMath.atanh(expected), within(STANDARD_ERRORS / Math.sqrt(first.length - 3)));
  }
}
