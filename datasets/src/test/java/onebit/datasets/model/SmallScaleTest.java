package onebit.datasets.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import onebit.core.random.RandomStream;
import onebit.datasets.model.Drop.Placement;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four assertions go through {@link Samples}: a false-alarm rate below 4e-6. */
class SmallScaleTest {
  private static final Site SITE = Site.of(Map.of());
  private static final double NO_DIRECT_RAY = Double.NEGATIVE_INFINITY;
  private static final double USER_ZENITH_DEG = 90 + Math.toDegrees(Math.atan(23.5 / 100));

  @Test
  void directRayPointsAtTheUserWithItsRiceanShareAndThePhaseOfItsPath() {
    Rays rays = draws(9).get(0);
    int direct = rays.count() - 1;
    double ratio = Math.pow(10, 0.9);
    assertThat(Math.pow(rays.amplitude[direct], 2)).isCloseTo(ratio / (ratio + 1), within(1e-12));
    assertThat(rays.azimuthDeg[direct]).isEqualTo(25);
    assertThat(rays.zenithDeg[direct]).isCloseTo(USER_ZENITH_DEG, within(1e-12));
    assertThat(rays.phaseDeg[direct]).isCloseTo(-360 * Math.hypot(100, 23.5) / 0.005, within(1e-6));
    assertThat(StatUtils.mean(rays.azimuthDeg, 0, 20)).isCloseTo(25, within(1e-12));
    assertThat(StatUtils.mean(rays.zenithDeg, 0, 20)).isCloseTo(USER_ZENITH_DEG, within(1e-12));
  }

  @Test
  void clustersMoreThanTwentyFiveDbDownAreRemovedAndTheRestHoldThePower() {
    List<Rays> draws = draws(NO_DIRECT_RAY);
    for (Rays rays : draws) {
      assertThat(20 * Math.log10(StatUtils.min(rays.amplitude) / StatUtils.max(rays.amplitude)))
          .isGreaterThanOrEqualTo(-25);
      assertThat(StatUtils.sumSq(rays.amplitude)).isBetween(1 - 19 * Math.pow(10, -2.5), 1 + 1e-12);
    }
    assertThat(draws.stream().map(Rays::count)).contains(380, 400).allMatch(n -> n % 20 == 0);
    assertThat(draws(9).stream().mapToInt(Rays::count).max()).hasValue(12 * 20 + 1);
  }

  @Test
  void raysWithinAClusterHaveTheTabledSpreads() {
    Rays seen = draws(9).get(0);
    Rays hidden = draws(NO_DIRECT_RAY).get(0);
    assertThat(firstClusterSpread(seen.azimuthDeg)).isCloseTo(5, within(1e-3));
    assertThat(firstClusterSpread(hidden.azimuthDeg)).isCloseTo(2, within(1e-3));
    assertThat(firstClusterSpread(seen.zenithDeg))
        .isCloseTo(0.375 * Math.pow(10, 0.54), within(1e-3));
    assertThat(firstClusterSpread(hidden.zenithDeg))
        .isCloseTo(0.375 * Math.pow(10, 0.69), within(1e-3));
  }

  /**
   * The standard's scaling factors are fits that aim at this, so 15% is the claim and not sampling
   * error: each mean has a standard error below 1%.
   */
  @ParameterizedTest
  @ValueSource(doubles = {NO_DIRECT_RAY, 3, 9})
  void raysTogetherHaveAboutTheSpreadsAskedFor(double riceanFactorDb) {
    List<Rays> draws = draws(riceanFactorDb);
    double[] azimuth = Samples.of(draws, rays -> spread(rays, rays.azimuthDeg));
    double[] zenith = Samples.of(draws, rays -> spread(rays, rays.zenithDeg));
    assertThat(StatUtils.mean(azimuth) / 20).isCloseTo(1, within(0.15));
    assertThat(StatUtils.mean(zenith) / 10).isCloseTo(1, within(0.15));
  }

  /** Table 7.5-7 gives an offset of -1.7702° at 60 GHz and 100 m. */
  @Test
  void withoutALineOfSightRaysCentreOnTheUserButForTheZenithOffset() {
    assertThat(UmaTable.zenithOffsetDeg(SITE, 100)).isCloseTo(-1.7702, within(1e-4));
    List<Rays> draws = draws(NO_DIRECT_RAY);
    Samples.assertMean(Samples.of(draws, rays -> centre(rays, rays.azimuthDeg)), 25);
    Samples.assertMean(
        Samples.of(draws, rays -> centre(rays, rays.zenithDeg)), USER_ZENITH_DEG - 1.7702);
  }

  @Test
  void phasesAreUniform() {
    double[] phases =
        draws(NO_DIRECT_RAY).stream()
            .limit(100)
            .flatMapToDouble(rays -> Arrays.stream(rays.phaseDeg))
            .toArray();
    Samples.assertDistributedAs(phases, new UniformRealDistribution(0, 360));
  }

  /** Ray 13 shares its sub-cluster with the three others whose offsets are 0.8844 and 1.1481. */
  @Test
  void anglesAreCoupledAtRandomButWithinTheSubClustersOfTheStrongestCluster() {
    List<Rays> draws = draws(NO_DIRECT_RAY);
    double unit = 0.375 * Math.pow(10, 0.69);
    double[] inStrongest =
        Samples.of(draws, rays -> zenithOffset(rays, StatUtils.max(rays.amplitude), 12) / unit);
    double[] inWeakest =
        Samples.of(draws, rays -> zenithOffset(rays, StatUtils.min(rays.amplitude), 12) / unit);
    assertThat(Arrays.stream(inStrongest).mapToLong(x -> Math.round(x * 1e4)).distinct().toArray())
        .containsOnly(-11481, -8844, 8844, 11481);
    assertThat(Arrays.stream(inWeakest).mapToLong(x -> Math.round(x * 1e4)).distinct()).hasSize(20);
    Samples.assertMean(inWeakest, 0);
  }

  private static List<Rays> draws(double riceanFactorDb) {
    Placement user = new Placement(100, 25, riceanFactorDb != NO_DIRECT_RAY);
    LargeScale largeScale = new LargeScale(0, riceanFactorDb, 1e-7, 20, 10);
    return IntStream.range(0, 2000)
        .mapToObj(at -> RandomStream.of(1, at, "test", 0))
        .map(random -> new SmallScale(SITE, user, largeScale, random).draw())
        .toList();
  }

  private static double zenithOffset(Rays rays, double clusterAmplitude, int ray) {
    int first = 0;
    while (rays.amplitude[first] != clusterAmplitude) {
      first++;
    }
    return rays.zenithDeg[first + ray] - StatUtils.mean(rays.zenithDeg, first, 20);
  }

  private static double firstClusterSpread(double[] anglesDeg) {
    return Math.sqrt(StatUtils.populationVariance(anglesDeg, 0, 20));
  }

  private static double centre(Rays rays, double[] values) {
    double sum = 0;
    for (int ray = 0; ray < rays.count(); ray++) {
      sum += rays.amplitude[ray] * rays.amplitude[ray] * values[ray];
    }
    return sum / StatUtils.sumSq(rays.amplitude);
  }

  private static double spread(Rays rays, double[] anglesDeg) {
    double centre = centre(rays, anglesDeg);
    return Math.sqrt(
        centre(rays, Arrays.stream(anglesDeg).map(x -> (x - centre) * (x - centre)).toArray()));
  }
}
