package onebit.jobs.summary;

import java.util.Arrays;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/**
 * An estimate with its two-sided 95% interval; NaN where the sample is too small for one. A sample
 * has one value a realization, the only thing that is drawn independently.
 */
record Interval(double value, double low, double high) {
  private static final Interval NONE = new Interval(Double.NaN, Double.NaN, Double.NaN);
  private static final double TAIL = 0.025;
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  /** The mean, with Student's interval. */
  static Interval mean(double[] sample) {
    double mean = new Mean().evaluate(sample);
    if (sample.length < 2) {
      return new Interval(mean, Double.NaN, Double.NaN);
    }
    double half = studentQuantile(sample.length) * Math.sqrt(variance(sample) / sample.length);
    return new Interval(mean, mean - half, mean + half);
  }

  /**
   * An error rate, from each realization's errors among an equal number of decisions.
   *
   * <p>This is the interval of Korn and Graubard (Survey Methodology 24, 1998): Clopper and
   * Pearson's, for the number of independent decisions that would give the variance seen between
   * realizations, reduced for the degrees of freedom and never above the number made. Errors that
   * cluster widen it, and its lower end stays above 0. With no errors, nothing shows how they would
   * cluster, and all decisions count.
   */
  static Interval errorRate(double[] errors, double decisionsEach) {
    if (errors.length == 0) {
      return NONE;
    }
    double effective = errors.length * decisionsEach;
    double rate = Arrays.stream(errors).sum() / effective;
    if (errors.length == 1 && rate > 0) {
      return new Interval(rate, Double.NaN, Double.NaN);
    }
    double rateVariance = variance(errors) / (effective * decisionsEach);
    if (rateVariance > 0) {
      double shrink = NORMAL_QUANTILE / studentQuantile(errors.length);
      effective = Math.min(effective, rate * (1 - rate) / rateVariance * shrink * shrink);
    }
    double wrong = rate * effective;
    return new Interval(
        rate,
        rate == 0 ? 0 : betaQuantile(TAIL, wrong, effective - wrong + 1),
        rate == 1 ? 1 : betaQuantile(1 - TAIL, wrong + 1, effective - wrong));
  }

  /**
   * The smallest value that at least {@code percent} of a sorted sample does not exceed. The bounds
   * are the order statistics that the normal approximation to the binomial count gives.
   */
  static Interval quantile(double[] sorted, int percent) {
    double rank = (double) sorted.length * percent / 100;
    double value = sorted[Math.max(1, (int) Math.ceil(rank)) - 1];
    double spread = NORMAL_QUANTILE * Math.sqrt(rank * (100 - percent) / 100);
    int low = (int) Math.floor(rank + 0.5 - spread);
    int high = (int) Math.ceil(rank + 0.5 + spread);
    return new Interval(
        value,
        spread > 0 && low >= 1 ? sorted[low - 1] : Double.NaN,
        spread > 0 && high <= sorted.length ? sorted[high - 1] : Double.NaN);
  }

  /** For a quantity that cannot be negative. */
  Interval atLeastZero() {
    return new Interval(value, Math.max(0, low), high);
  }

  Interval squareRoot() {
    return new Interval(Math.sqrt(value), Math.sqrt(low), Math.sqrt(high));
  }

  /** Whether both ends lie within a fraction of a value that is above 0. */
  boolean isWithin(double fraction) {
    return value > 0 && Math.max(high - value, value - low) <= fraction * value;
  }

  private static double variance(double[] sample) {
    return new Variance().evaluate(sample);
  }

  private static double studentQuantile(int size) {
    return new TDistribution(null, size - 1, 1e-13).inverseCumulativeProbability(1 - TAIL);
  }

  private static double betaQuantile(double probability, double alpha, double beta) {
    double accuracy = 1e-13 * alpha / (alpha + beta);
    return new BetaDistribution(null, alpha, beta, accuracy)
        .inverseCumulativeProbability(probability);
  }
}
