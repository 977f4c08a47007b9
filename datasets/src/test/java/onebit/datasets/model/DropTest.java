package onebit.datasets.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.model.Drop.Placement;
import org.apache.commons.math3.distribution.ExponentialDistribution;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Twelve assertions go through {@link Samples}: a false-alarm rate below 1.2e-5. */
class DropTest {
  private static final List<ChannelModel> MODELS =
      List.of(
          ChannelModels.of(Map.of("model", "uma-los")),
          ChannelModels.of(Map.of("model", "uma-nlos", "array", "8x16")),
          ChannelModels.of(Map.of("model", "uma", "array", "3x43", "user_height_m", "20")),
          ChannelModels.of(Map.of("model", "rayleigh")));

  @Property(tries = 60, seed = "1")
  void dropsAreNestedToTheLastBit(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 16) int users,
      @ForAll @IntRange(min = 1, max = 128) int antennas) {
    for (ChannelModel model : MODELS) {
      Drop large = model.generate(seed, 7, 16, 128);
      Drop small = model.generate(seed, 7, users, antennas);
      assertThat(small.channel()).isEqualTo(large.channel().topLeft(users, antennas));
      assertThat(small.users()).isEqualTo(large.users().stream().limit(users).toList());
    }
  }

  @Test
  void seedAndRealizationEachChangeTheDrop() {
    for (ChannelModel model : MODELS) {
      assertThat(
              List.of(
                  model.generate(1, 2, 2, 4),
                  model.generate(2, 1, 2, 4),
                  model.generate(1, 1, 2, 4)))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void usersAreUniformInGroundRangeAndAzimuth() {
    List<Placement> users = placements(Map.of());
    double[] ranges = Samples.of(users, Placement::groundRangeM);
    double[] azimuths = Samples.of(users, Placement::azimuthDeg);
    Samples.assertDistributedAs(ranges, new UniformRealDistribution(50, 150));
    Samples.assertDistributedAs(azimuths, new UniformRealDistribution(-60, 60));
    assertThat(users).allMatch(Placement::lineOfSight);
  }

  @Test
  void lineOfSightComesWithItsProbability() {
    List<Placement> users =
        placements(Map.of("model", "uma", "min_range_m", "100", "max_range_m", "100"));
    Samples.assertMean(Samples.of(users, user -> user.lineOfSight() ? 1 : 0), 0.34767);
  }

  /** A wide array averages the fading out, which leaves path loss and shadowing. */
  @ParameterizedTest
  @CsvSource({"uma-los, 82.88, 4", "uma-nlos, 102.58, 6"})
  void gainAtOneHundredMetresIsPathLossWithShadowing(
      String name, double pathLossDb, double shadowingDb) {
    ChannelModel model =
        ChannelModels.of(
            Map.of(
                "model",
                name,
                "carrier_ghz",
                "3.5",
                "min_range_m",
                "97.2",
                "max_range_m",
                "97.2",
                "spacing_wavelengths",
                "10"));
    double[] gainsDb =
        IntStream.range(0, 4000)
            .mapToObj(realization -> model.generate(1, realization, 1, 256).channel())
            .mapToDouble(channel -> 10 * Math.log10(StatUtils.mean(powers(channel))))
            .toArray();
    Samples.assertMean(gainsDb, -pathLossDb);
    Samples.assertDeviation(gainsDb, shadowingDb);
  }

  @Test
  void rayleighEntriesAreIndependentAndCircularWithUnitPower() {
    Drop drop = ChannelModels.of(Map.of("model", "rayleigh")).generate(1, 0, 2, 20_000);
    ComplexMatrix channel = drop.channel();
    double[] re = channel.realRowMajor();
    double[] im = channel.imaginaryRowMajor();
    double[] phases = new double[re.length];
    Arrays.setAll(phases, at -> Math.atan2(im[at], re[at]));
    Samples.assertDistributedAs(powers(channel), new ExponentialDistribution(1));
    Samples.assertDistributedAs(phases, new UniformRealDistribution(-Math.PI, Math.PI));
    Samples.assertCorrelation(re, im, 0);
    Samples.assertCorrelation(Arrays.copyOf(re, 20_000), Arrays.copyOfRange(re, 1, 20_001), 0);
    Samples.assertCorrelation(Arrays.copyOf(re, 20_000), Arrays.copyOfRange(re, 20_000, 40_000), 0);
    assertThat(drop.users()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 10, 1.5, 5000, 5000, 0",
    "100, 22.6, 22.5, 10, 10.001, 0.001",
    "0.5, 150, 13.2, 10, 5000, 360",
    "100, 150, 1.5, 10, 10, 360"
  })
  void cornersOfTheValidSettingsGiveFiniteChannelsWithNoSilentUser(
      String carrier, String bsHeight, String userHeight, String near, String far, String sector) {
    ChannelModel model =
        ChannelModels.of(
            Map.of(
                "model",
                "uma",
                "carrier_ghz",
                carrier,
                "bs_height_m",
                bsHeight,
                "user_height_m",
                userHeight,
                "min_range_m",
                near,
                "max_range_m",
                far,
                "sector_deg",
                sector));
    for (int realization = 0; realization < 20; realization++) {
      assertThat(Arrays.stream(powers(model.generate(1, realization, 40, 4).channel())))
          .allMatch(power -> power > 0 && power < 1);
    }
  }

  @Test
  void moreAntennasThanTheArrayHasAreRefused() {
    ChannelModel model = ChannelModels.of(Map.of("array", "4x4"));
    assertThat(model.elements()).hasValue(16);
    assertThatThrownBy(() -> model.generate(1, 0, 1, 17))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("4x4", "17");
  }

  private static List<Placement> placements(Map<String, String> settings) {
    ChannelModel model = ChannelModels.of(settings);
    return IntStream.range(0, 1000)
        .mapToObj(realization -> model.generate(1, realization, 10, 1))
        .flatMap(drop -> drop.users().stream())
        .toList();
  }

  private static double[] powers(ComplexMatrix channel) {
    double[] re = channel.realRowMajor();
    double[] im = channel.imaginaryRowMajor();
    double[] powers = new double[re.length];
    Arrays.setAll(powers, at -> re[at] * re[at] + im[at] * im[at]);
    return powers;
  }
}
