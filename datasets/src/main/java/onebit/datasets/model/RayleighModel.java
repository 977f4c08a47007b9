package onebit.datasets.model;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import onebit.core.BadInputException;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.random.RandomStream;

/** Independent CN(0, 1) entries: unit power, no path loss and no geometry. */
record RayleighModel() implements ChannelModel {
  static final String NAME = "rayleigh";

  /** Refuses settings that would have no effect, but for the default array. */
  static RayleighModel of(Map<String, String> settings) {
    settings.forEach(
        (key, value) -> {
          boolean defaultArray =
              key.equals(ChannelModels.ARRAY) && value.strip().equalsIgnoreCase(AntennaArray.ULA);
          if (!key.equals(ChannelModels.MODEL) && !defaultArray) {
            throw new BadInputException(
                key + ": the rayleigh model has no geometry. Remove it, or choose a UMa model.");
          }
        });
    return new RayleighModel();
  }

  @Override
  public Drop generate(long seed, long realization, int users, int antennas) {
    double deviation = Math.sqrt(0.5);
    double[][] re = new double[users][antennas];
    double[][] im = new double[users][antennas];
    for (int user = 0; user < users; user++) {
      RandomStream random = RandomStream.of(seed, realization, "rayleigh", user);
      for (int antenna = 0; antenna < antennas; antenna++) {
        re[user][antenna] = deviation * random.gaussian();
        im[user][antenna] = deviation * random.gaussian();
      }
    }
    return new Drop(ComplexMatrix.of(re, im), List.of());
  }

  @Override
  public Map<String, Object> settings() {
    return Map.of(ChannelModels.MODEL, NAME);
  }

  @Override
  public OptionalInt elements() {
    return OptionalInt.empty();
  }
}
