package onebit.datasets.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import onebit.core.random.RandomStream;
import onebit.datasets.model.Drop.Placement;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/**
 * The expected values are those of tables 7.5-6 and 7.5-7 at 60 GHz and a range of 100 m. The class
 * makes fewer than 50 assertions through {@link Samples}: a false-alarm rate below 5e-5.
 */
class LargeScaleTest {
  private static final Site SITE = Site.of(Map.of());
  private static final Placement SEEN = new Placement(100, 0, true);
  private static final Placement HIDDEN = new Placement(100, 0, false);
  private static final List<LargeScale> WITH_SIGHT = user(0, draws(SITE, SEEN));
  private static final List<LargeScale> WITHOUT_SIGHT = user(0, draws(SITE, HIDDEN));

  @Test
  void shadowingHasAStandardDeviationOfFourAndSixDb() {
    Samples.assertDeviation(shadowing(WITH_SIGHT), 4);
    Samples.assertDeviation(shadowing(WITHOUT_SIGHT), 6);
    assertNormal(shadowing(WITH_SIGHT), 0, 4);
    assertNormal(shadowing(WITHOUT_SIGHT), 0, 6);
  }

  @Test
  void riceanFactorIsNineDbWithALineOfSightAndAbsentWithout() {
    assertNormal(ricean(WITH_SIGHT), 9, 3.5);
    assertThat(ricean(WITHOUT_SIGHT)).containsOnly(Double.NEGATIVE_INFINITY);
  }

  @Test
  void spreadsAreLogNormalUpToTheirCaps() {
    assertNormal(delay(WITH_SIGHT), -7.1262, 0.66);
    assertNormal(delay(WITHOUT_SIGHT), -6.6427, 0.39);
    assertCappedNormal(azimuth(WITH_SIGHT), 1.2581, 0.28, 104);
    assertCappedNormal(azimuth(WITHOUT_SIGHT), 1.2966, 0.28, 104);
    assertCappedNormal(zenith(WITH_SIGHT), 0.54, 0.40, 52);
    assertCappedNormal(zenith(WITHOUT_SIGHT), 0.69, 0.49, 52);
  }

  @Test
  void carriersBelowSixGhzTakeTheSpreadsOfSixGhz() {
    assertThat(draw(Site.of(Map.of("carrier_ghz", "2")), 0, HIDDEN))
        .isEqualTo(draw(Site.of(Map.of("carrier_ghz", "6")), 0, HIDDEN))
        .isNotEqualTo(draw(Site.of(Map.of("carrier_ghz", "7")), 0, HIDDEN));
  }

  @Test
  void parametersWithALineOfSightAreCorrelatedAsTabled() {
    Samples.assertCorrelation(shadowing(WITH_SIGHT), ricean(WITH_SIGHT), 0);
    Samples.assertCorrelation(shadowing(WITH_SIGHT), delay(WITH_SIGHT), -0.4);
    Samples.assertCorrelation(shadowing(WITH_SIGHT), azimuth(WITH_SIGHT), -0.5);
    Samples.assertCorrelation(shadowing(WITH_SIGHT), zenith(WITH_SIGHT), 0);
    Samples.assertCorrelation(ricean(WITH_SIGHT), delay(WITH_SIGHT), -0.4);
    Samples.assertCorrelation(ricean(WITH_SIGHT), azimuth(WITH_SIGHT), 0);
    Samples.assertCorrelation(ricean(WITH_SIGHT), zenith(WITH_SIGHT), 0);
    Samples.assertCorrelation(delay(WITH_SIGHT), azimuth(WITH_SIGHT), 0.4);
    Samples.assertCorrelation(delay(WITH_SIGHT), zenith(WITH_SIGHT), -0.2);
    Samples.assertCorrelation(azimuth(WITH_SIGHT), zenith(WITH_SIGHT), 0.5);
  }

  @Test
  void parametersWithoutALineOfSightAreCorrelatedAsTabled() {
    Samples.assertCorrelation(shadowing(WITHOUT_SIGHT), delay(WITHOUT_SIGHT), -0.4);
    Samples.assertCorrelation(shadowing(WITHOUT_SIGHT), azimuth(WITHOUT_SIGHT), -0.6);
    Samples.assertCorrelation(shadowing(WITHOUT_SIGHT), zenith(WITHOUT_SIGHT), 0);
    Samples.assertCorrelation(delay(WITHOUT_SIGHT), azimuth(WITHOUT_SIGHT), 0.4);
    Samples.assertCorrelation(delay(WITHOUT_SIGHT), zenith(WITHOUT_SIGHT), -0.5);
    Samples.assertCorrelation(azimuth(WITHOUT_SIGHT), zenith(WITHOUT_SIGHT), 0.5);
  }

  @Test
  void correlationBetweenUsersFallsExponentiallyWithTheirDistance() {
    // On the ground: 60 m and 80 m at a right angle are 100 m apart; 60 m and 72 m in line, 12 m.
    List<List<LargeScale>> draws =
        draws(
            SITE,
            new Placement(60, -45, true),
            new Placement(60, -45, false),
            new Placement(80, 45, true),
            new Placement(72, -45, true),
            new Placement(80, 45, false));
    List<LargeScale> first = user(0, draws);
    Samples.assertCorrelation(shadowing(first), shadowing(user(3, draws)), Math.exp(-12 / 37.0));
    Samples.assertCorrelation(shadowing(first), shadowing(user(2, draws)), Math.exp(-100 / 37.0));
    Samples.assertCorrelation(ricean(first), ricean(user(3, draws)), Math.exp(-12 / 12.0));
    Samples.assertCorrelation(
        shadowing(user(1, draws)), shadowing(user(4, draws)), Math.exp(-100 / 50.0));
    Samples.assertCorrelation(shadowing(first), shadowing(user(1, draws)), 0);
    Samples.assertDeviation(shadowing(user(3, draws)), 4);
  }

  @Test
  void usersInOnePlaceShareTheirParameters() {
    List<LargeScale> users = draw(SITE, 0, SEEN, SEEN, new Placement(70, 10, true), SEEN);
    assertThat(users.get(1)).isEqualTo(users.get(0));
    assertThat(users.get(3).shadowingDb()).isCloseTo(users.get(0).shadowingDb(), within(1e-12));
    assertThat(users.get(2).shadowingDb()).isFinite().isNotEqualTo(users.get(0).shadowingDb());
  }

  private static void assertNormal(double[] sample, double mean, double deviation) {
    Samples.assertDistributedAs(sample, new NormalDistribution(mean, deviation));
  }

  /** Replaces each capped value by a draw from the tail that it stands for. */
  private static void assertCappedNormal(
      double[] logSample, double mean, double deviation, double capDeg) {
    double cap = Math.log10(capDeg);
    assertThat(Arrays.stream(logSample).max().orElseThrow()).isEqualTo(cap);
    NormalDistribution normal = new NormalDistribution(mean, deviation);
    double belowCap = normal.cumulativeProbability(cap);
    Random random = new Random(1);
    double[] uncapped =
        Arrays.stream(logSample)
            .map(
                x ->
                    x < cap
                        ? x
                        : normal.inverseCumulativeProbability(random.nextDouble(belowCap, 1)))
            .toArray();
    Samples.assertDistributedAs(uncapped, normal);
  }

  private static List<LargeScale> draw(Site site, int realization, Placement... users) {
    return LargeScale.draw(
        site, List.of(users), user -> RandomStream.of(1, realization, "test", user));
  }

  private static List<List<LargeScale>> draws(Site site, Placement... users) {
    return IntStream.range(0, 20_000).mapToObj(at -> draw(site, at, users)).toList();
  }

  private static List<LargeScale> user(int user, List<List<LargeScale>> draws) {
    return draws.stream().map(users -> users.get(user)).toList();
  }

  private static double[] shadowing(List<LargeScale> draws) {
    return Samples.of(draws, LargeScale::shadowingDb);
  }

  private static double[] ricean(List<LargeScale> draws) {
    return Samples.of(draws, LargeScale::riceanFactorDb);
  }

  private static double[] delay(List<LargeScale> draws) {
    return Samples.of(draws, draw -> Math.log10(draw.delaySpreadSeconds()));
  }

  private static double[] azimuth(List<LargeScale> draws) {
    return Samples.of(draws, draw -> Math.log10(draw.azimuthSpreadDeg()));
  }

  private static double[] zenith(List<LargeScale> draws) {
    return Samples.of(draws, draw -> Math.log10(draw.zenithSpreadDeg()));
  }
}
