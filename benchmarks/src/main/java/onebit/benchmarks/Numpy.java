package onebit.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** reference/baseline.py at its best: the least time of each row, over interpreters and repeats. */
final class Numpy {
  private static final int REPEATS = 3;

  private Numpy() {}

  /** CPU milliseconds a realization, by "precoder,users". */
  static Map<String, Double> milliseconds(String script, String channels)
      throws IOException, InterruptedException {
    String pythons =
        Objects.requireNonNullElse(System.getenv("PYTHON"), "python3:/usr/bin/python3");
    Map<String, Double> best = new HashMap<>();
    for (String python : pythons.split(":", -1)) {
      List<String> version = run(python, "-c", "import numpy, scipy; print(numpy.__version__)");
      System.out.printf(
          "%s: %s%n", python, version.isEmpty() ? "not usable" : "NumPy " + version.get(0));
      for (int repeat = 0; repeat < REPEATS && !version.isEmpty(); repeat++) {
        for (String row : run(python, "-B", script, channels).stream().skip(1).toList()) {
          int comma = row.lastIndexOf(',');
          best.merge(
              row.substring(0, comma), Double.parseDouble(row.substring(comma + 1)), Math::min);
        }
      }
    }
    if (best.isEmpty()) {
      throw new IOException("the baseline did not run: set PYTHON to one with NumPy and SciPy");
    }
    return best;
  }

  /** The lines printed, or none if the command is missing or fails. */
  private static List<String> run(String python, String... arguments) throws InterruptedException {
    List<String> command = new ArrayList<>(List.of(python));
    command.addAll(List.of(arguments));
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
      String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.waitFor() == 0 ? printed.lines().toList() : List.of();
    } catch (IOException missing) {
      return List.of();
    }
  }
}
