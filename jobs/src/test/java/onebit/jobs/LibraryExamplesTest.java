package onebit.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import onebit.core.BadInputException;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the examples of docs/library.md. */
class LibraryExamplesTest {
  @TempDir Path temp;

  @Test
  void oneChannelGivesTheClosedFormLeastPower() throws Exception {
    String printed = runExample("OneChannel");
    // Orthogonal users of gain 4: 4 q = 2 ((π/2 - 1) 2 q + (π/2) 0.1), and the power is 2 q.
    double expected = 2 * Math.PI * 0.1 / (4 - 4 * (Math.PI / 2 - 1));
    assertThat(printed).startsWith("SQINR ");
    assertThat(Double.parseDouble(printed.replaceFirst("(?s).*least power ", "")))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void aSweepRunsOnTheCallersSessionWhateverItsSerializer() throws Exception {
    String folder = temp.resolve("my [first] run").toString();
    try (SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.warehouse.dir", temp.resolve("warehouse").toString())
            .getOrCreate()) {
      assertThat(runExample("Sweep", folder)).contains("trials 80");
      Results results = Onebit.open(spark, folder);
      assertThat(results.rates().where("sum_rate > min_rate").count()).isEqualTo(4);
      assertThat(results.cdf().count()).isEqualTo(4 * 2 * 101);
      assertThat(results.comparisons().count()).isEqualTo(2 * 2);
      assertThat(results.ber().columns()).contains("ber_high");
      Path file = Files.writeString(temp.resolve("other.yaml"), "seed: 2");
      assertThatThrownBy(() -> Onebit.run(spark, file.toString(), folder))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("seed was 1");
    }
  }

  private String runExample(String name, String... args) throws Exception {
    String page = Files.readString(Path.of(System.getProperty("onebit.root"), "docs/library.md"));
    Matcher block = Pattern.compile("```java\n([^`]*class " + name + " [^`]*)```").matcher(page);
    assertThat(block.find()).isTrue();
    Path source = Files.writeString(temp.resolve(name + ".java"), block.group(1));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {temp.toUri().toURL()})) {
      System.setOut(new PrintStream(printed, true, UTF_8));
      loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) args);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }
}
