package onebit.jobs.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Coverage is counted over 1000 seeded samples: a true 95% stays above 92% but once in 10^4. */
class IntervalTest {
  private final Random random = new Random(1);

  @Test
  void theMeanHasStudentsInterval() {
    Interval interval = Interval.mean(new double[] {1, 2, 3, 4, 5});
    assertThat(interval.value()).isEqualTo(3);
    // t(0.975, 4) = 2.776445 in tables.
    assertThat(interval.high()).isCloseTo(3 + 2.776445 * Math.sqrt(0.5), within(1e-6));
    assertThat(interval.low()).isCloseTo(3 - 2.776445 * Math.sqrt(0.5), within(1e-6));
  }

  @Test
  void oneRealizationGivesNoInterval() {
    assertThat(Interval.mean(new double[] {2}).high()).isNaN();
    assertThat(Interval.errorRate(new double[] {2}, 100).high()).isNaN();
  }

  @Test
  void noErrorsGiveTheBinomialBoundAndAreNeverPrecise() {
    for (double bits : new double[] {10, 3000, 1e8}) {
      Interval interval = Interval.errorRate(new double[50], bits);
      assertThat(interval.value()).isZero();
      assertThat(interval.high())
          .isCloseTo(-Math.expm1(Math.log(0.025) / (50 * bits)), withinPercentage(0.01));
      assertThat(interval.isWithin(1e9)).isFalse();
    }
  }

  @Test
  void errorsInOneDropWeighLikeOneError() {
    double[] errors = new double[1000];
    errors[0] = 400;
    Interval interval = Interval.errorRate(errors, 2000);
    // The Poisson limits for one event are 0.0253 and 5.572.
    assertThat(interval.low() / interval.value()).isCloseTo(0.0253, withinPercentage(2));
    assertThat(interval.high() / interval.value()).isCloseTo(5.572, withinPercentage(2));
  }

  @Test
  void clusteredErrorsAreCovered() {
    // One drop in ten is bad, with 0 to 200 wrong bits of 2000.
    Supplier<Interval> sample =
        () ->
            Interval.errorRate(
                IntStream.range(0, 200)
                    .mapToDouble(drop -> random.nextInt(10) == 0 ? random.nextInt(201) : 0)
                    .toArray(),
                2000);
    assertThat(coverage(sample, 0.005)).isBetween(0.92, 0.99);
  }

  @Test
  void quantilesAreCovered() {
    Supplier<Interval> sample = () -> Interval.quantile(random.doubles(300).sorted().toArray(), 10);
    assertThat(coverage(sample, 0.1)).isBetween(0.92, 0.99);
  }

  @Test
  void quantilesInvertTheEmpiricalDistribution() {
    double[] sorted = {10, 20, 30, 40};
    assertThat(
            IntStream.of(0, 25, 26, 50, 100)
                .mapToDouble(at -> Interval.quantile(sorted, at).value()))
        .containsExactly(10.0, 10.0, 20.0, 20.0, 40.0);
  }

  private static double coverage(Supplier<Interval> sample, double truth) {
    return IntStream.range(0, 1000)
            .mapToObj(repeat -> sample.get())
            .filter(interval -> interval.low() <= truth && truth <= interval.high())
            .count()
        / 1000.0;
  }
}
