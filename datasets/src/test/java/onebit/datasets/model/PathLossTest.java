package onebit.datasets.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import onebit.core.random.RandomStream;
import org.junit.jupiter.api.Test;

/** The expected values are the formulas of tables 7.4.1-1 and 7.4.2-1, worked out in Python. */
class PathLossTest {
  private static final Site STREET = new Site(3.5, 25, 1.5, 10, 5000, 120);
  private static final Site TOP_FLOOR = new Site(3.5, 25, 22.5, 10, 5000, 120);
  private static final double RANGE_AT_100_M = Math.sqrt(100 * 100 - 23.5 * 23.5);

  @Test
  void lineOfSightLossAtOneHundredMetresIs82Point88Db() {
    assertThat(PathLoss.lineOfSightDb(STREET, RANGE_AT_100_M, 1)).isCloseTo(82.88, within(0.005));
  }

  @Test
  void lineOfSightLossIsContinuousAtTheBreakpointWhereItsSlopeChanges() {
    double breakpointM = 560;
    assertThat(PathLoss.lineOfSightDb(STREET, breakpointM + 1e-6, 1))
        .isCloseTo(PathLoss.lineOfSightDb(STREET, breakpointM - 1e-6, 1), within(1e-6));
    assertThat(slopeDbPerDecade(breakpointM - 1, breakpointM)).isCloseTo(22, within(1e-6));
    assertThat(slopeDbPerDecade(breakpointM, breakpointM + 1)).isCloseTo(40, within(1e-6));
  }

  @Test
  void nonLineOfSightLossAtOneHundredMetresIs102Point58Db() {
    assertThat(PathLoss.nonLineOfSightDb(STREET, RANGE_AT_100_M, 1))
        .isCloseTo(102.58, within(0.005));
  }

  @Test
  void nonLineOfSightLossIsNeverBelowLineOfSightLoss() {
    assertThat(PathLoss.nonLineOfSightDb(TOP_FLOOR, 10, 1))
        .isEqualTo(PathLoss.lineOfSightDb(TOP_FLOOR, 10, 1));
  }

  @Test
  void lineOfSightIsCertainNearbyAndLikelierHigherUp() {
    assertThat(PathLoss.lineOfSightProbability(STREET, 18)).isEqualTo(1);
    assertThat(PathLoss.lineOfSightProbability(STREET, 100)).isCloseTo(0.34767, within(1e-5));
    assertThat(PathLoss.lineOfSightProbability(TOP_FLOOR, 100)).isCloseTo(0.55427, within(1e-5));
  }

  /** False-alarm rate below 1e-6. */
  @Test
  void onlyHighUsersSeeAnEnvironmentOfRoofs() {
    assertThat(environmentHeightsM(STREET)).containsOnly(1);
    double[] heights = environmentHeightsM(TOP_FLOOR);
    assertThat(heights).containsOnly(1, 12, 15, 18, 21);
    Samples.assertMean(Arrays.stream(heights).map(m -> m == 1 ? 1 : 0).toArray(), 0.62726);
  }

  private static double[] environmentHeightsM(Site site) {
    RandomStream random = RandomStream.of(1, 0, "test", 0);
    return DoubleStream.generate(() -> PathLoss.environmentHeightM(site, 100, random))
        .limit(20_000)
        .toArray();
  }

  private static double slopeDbPerDecade(double nearM, double farM) {
    return (PathLoss.lineOfSightDb(STREET, farM, 1) - PathLoss.lineOfSightDb(STREET, nearM, 1))
        / Math.log10(Math.hypot(farM, 23.5) / Math.hypot(nearM, 23.5));
  }
}
