package onebit.jobs.experiment;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import onebit.core.Spelling;
import onebit.datasets.model.ChannelModels;

/** The keys of an experiment file, block by block. */
final class Vocabulary {
  static final List<String> TOP =
      List.of(
          "name",
          "seed",
          "realizations",
          "channels",
          "sweep",
          "precoders",
          "baseline",
          "modulations",
          "symbols",
          "target_sqinr_db",
          "bandwidth_hz",
          "noise_figure_db",
          "noise_dbm",
          "stop",
          "figures");
  static final List<String> STORED_CHANNELS = List.of("path", "variable", "axes");
  static final List<String> CHANNELS =
      Stream.concat(ChannelModels.keys().stream(), STORED_CHANNELS.stream()).toList();
  static final List<String> SWEEP = List.of("users", "antennas", "power_dbm", "csi_error");
  static final List<String> STOP = List.of("relative_error");
  static final List<String> FIGURE = List.of("name", "title", "x", "y", "series", "filter");

  /** What a figure may filter by or take as a series. */
  static final List<String> COLUMNS =
      Stream.concat(Stream.of("precoder", "modulation"), SWEEP.stream()).toList();

  private static final Map<String, List<String>> BLOCKS =
      new TreeMap<>(Map.of("channels", CHANNELS, "sweep", SWEEP, "stop", STOP));

  private Vocabulary() {}

  /** Whether the key holds keys of its own, or is unknown and so will be refused by its name. */
  static boolean mayBeBlock(String key) {
    return BLOCKS.containsKey(key) || !TOP.contains(key);
  }

  /** What to do about a key that is not among those known in its block. */
  static String adviceOn(String key, List<String> known) {
    if (key.contains(":")) {
      return "put a space after the colon.";
    }
    Optional<String> home =
        Spelling.nearest(key, known).isPresent() ? Optional.empty() : homeOf(key, known);
    return home.map(place -> "it belongs " + place).orElseGet(() -> Spelling.advice(key, known))
        + ".";
  }

  private static Optional<String> homeOf(String key, List<String> known) {
    if (known.equals(FIGURE) && COLUMNS.contains(key)) {
      return Optional.of("under the figure's 'filter:'");
    }
    if (TOP.contains(key)) {
      return Optional.of("at the top level, with no indentation");
    }
    return BLOCKS.entrySet().stream()
        .filter(block -> block.getValue().contains(key))
        .map(
            block ->
                "under '%s:' (with --set, %s.%s)".formatted(block.getKey(), block.getKey(), key))
        .findFirst();
  }
}
