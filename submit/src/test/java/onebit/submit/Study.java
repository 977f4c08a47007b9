package onebit.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;

/**
 * One small experiment that every test runs in its own way, and its results on {@code local[1]}. It
 * has rates, BER, the plug-in of docs/plugins.md and a {@link Gate}.
 */
final class Study {
  static final List<String> TABLES = List.of("rates.csv", "ber.csv", "cdf.csv", "comparisons.csv");

  /** The type of the manual's plug-in. */
  static final String PLUG_IN;

  /** The jars of the two plug-ins, as {@code --jars} takes them. */
  static final String JARS;

  static final Path EXPERIMENT;
  static final Path REFERENCE;

  private static final int POINTS = 2;
  static final String BATCH = "--batch=" + Gate.TRIALS_IN_A_BATCH / POINTS;

  static {
    try {
      String manual = Files.readString(Installation.HOME.resolve("docs/plugins.md"));
      String source = find("(?s)```java\n(.*?)```", manual);
      PLUG_IN = find("(?s)type\\(\\).*?return \"([^\"]+)\"", source);
      JARS = compiledPlugIn(source) + "," + gatePlugIn();
      EXPERIMENT =
          Files.writeString(
              Installation.newFolder("study").resolve("study.yaml"),
              """
              name: study
              seed: 7
              realizations: 16
              channels: {model: uma-los}
              sweep: {users: [2, 3], antennas: 16, power_dbm: 24, csi_error: 0.1}
              precoders: [opt, zf-opt-pwr, squid, gate, %s]
              modulations: [qpsk]
              symbols: 20
              """
                  .formatted(PLUG_IN));
      REFERENCE = Installation.newFolder("reference");
      Installation.onebit("run", EXPERIMENT, "--out", REFERENCE, "--jars", JARS)
          .add("--master", "local[1]")
          .succeeds();
    } catch (Exception e) {
      throw new IllegalStateException("could not make the reference run", e);
    }
  }

  private Study() {}

  /** The command that runs the study in four batches. */
  static Command run(Object out) {
    return Installation.onebit("run", EXPERIMENT, "--out", out, "--jars", JARS, BATCH).shortLived();
  }

  static void assertSameTables(Path run) {
    for (String table : TABLES) {
      assertThat(run.resolve(table)).hasSameBinaryContentAs(REFERENCE.resolve(table));
    }
  }

  private static Path compiledPlugIn(String source) throws IOException {
    String name = find("public (?:final )?class (\\w+)", source);
    Path folder = Installation.newFolder("plug-in");
    Path file = Files.writeString(folder.resolve(name + ".java"), source);
    Path classes = folder.resolve("classes");
    tool("javac", "-cp", Installation.JAR.toString(), "-d", classes.toString(), file.toString());
    String prefix = source.startsWith("package") ? find("package ([\\w.]+);", source) + "." : "";
    return jar(classes, prefix + name);
  }

  private static Path gatePlugIn() throws IOException {
    Path classes = Installation.newFolder("plug-in").resolve("classes");
    Path copy = classes.resolve(Gate.class.getName().replace('.', File.separatorChar) + ".class");
    Files.createDirectories(copy.getParent());
    try (var compiled = Gate.class.getResourceAsStream("Gate.class")) {
      Files.copy(compiled, copy);
    }
    return jar(classes, Gate.class.getName());
  }

  private static Path jar(Path classes, String provider) throws IOException {
    Path services = Files.createDirectories(classes.resolve("META-INF/services"));
    Files.writeString(services.resolve("onebit.core.catalog.PrecoderProvider"), provider + "\n");
    Path jar = classes.resolveSibling(provider + ".jar");
    tool("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void tool(String name, String... arguments) {
    int status = ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments);
    assertThat(status).as("exit status of " + name).isZero();
  }

  private static String find(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as("%s in docs/plugins.md", pattern).isTrue();
    return matcher.group(1);
  }
}
