package onebit.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import onebit.core.catalog.Option;
import onebit.core.catalog.PrecoderProvider;
import onebit.core.catalog.Precoders;
import onebit.core.precoding.Precoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The list of precoders is complete. */
public class PrecodersCommandTest {
  /** A plug-in with an option and no source. */
  public static final class Loud implements PrecoderProvider {
    @Override
    public String type() {
      return "loud";
    }

    @Override
    public String description() {
      return "Uses 100% of the power.";
    }

    @Override
    public List<Option<?>> options() {
      return List.of(Option.integer("volume", 7, 0, 11, "How loud."));
    }

    @Override
    public Precoder create(Map<String, String> options) {
      return Precoders.linear("opt");
    }
  }

  private static String output(String... args) {
    StringWriter out = new StringWriter();
    assertThat(Main.execute(new PrintWriter(out), new PrintWriter(out), args)).isZero();
    return out.toString();
  }

  @Test
  void everyPrecoderIsListedWithItsKindSourceAndOptions() {
    String list = output("precoders");
    assertThat(list.lines())
        .contains("opt (linear: rates and BER)", "squid (symbol-level: BER only)")
        .allMatch(line -> line.length() <= 80);
    String unbroken = list.replaceAll("\\s+", " ");
    for (PrecoderProvider provider : Precoders.all()) {
      assertThat(unbroken)
          .contains(provider.type() + " (", provider.description(), provider.source());
      provider
          .options()
          .forEach(option -> assertThat(unbroken).contains("Option " + option.name()));
    }
  }

  @Test
  void aPlugInIsListedLikeTheOthers(@TempDir Path jar) throws IOException {
    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.writeString(services.resolve(PrecoderProvider.class.getName()), Loud.class.getName());
    ClassLoader original = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, original)) {
      Thread.currentThread().setContextClassLoader(loader);
      assertThat(output("precoders").lines())
          .containsSequence(
              "loud (linear: rates and BER)",
              "  Uses 100% of the power.",
              "  Option volume: a whole number from 0 to 11, by default 7",
              "    How loud.");
    } finally {
      Thread.currentThread().setContextClassLoader(original);
    }
  }

  @Test
  void helpShowsAnExample() {
    assertThat(output("precoders", "--help")).contains("Example:", "onebit precoders --jars");
  }
}
