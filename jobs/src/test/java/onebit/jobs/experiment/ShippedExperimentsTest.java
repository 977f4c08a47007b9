package onebit.jobs.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import onebit.core.catalog.PrecoderProvider;
import onebit.core.catalog.Precoders;
import onebit.datasets.source.Location;
import org.junit.jupiter.api.Test;

/** The experiments in {@code submit/experiments} and in the manual are valid, and stay complete. */
class ShippedExperimentsTest {
  private static final Path ROOT = Path.of(System.getProperty("onebit.root"));

  private static List<Experiment> under(String path) throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("submit/experiments").resolve(path))) {
      return files
          .filter(Files::isRegularFile)
          .sorted()
          .map(file -> ExperimentFile.read(Location.of(file.toString()), List.of()))
          .toList();
    }
  }

  @Test
  void everyShippedFileIsValidAndHasItsOwnName() throws IOException {
    assertThat(under("."))
        .extracting(Experiment::name)
        .contains("quickstart", "rayleigh", "all-precoders")
        .doesNotHaveDuplicates();
  }

  @Test
  void thePapersNineFiguresShareChannelsAndSettings() throws IOException {
    List<Experiment> paper = under("paper");
    assertThat(paper).hasSize(9).allSatisfy(each -> assertThat(each.figures()).hasSize(1));
    assertThat(paper).extracting(Experiment::channels).containsOnly(paper.get(0).channels());
    assertThat(paper).extracting(Experiment::settings).containsOnly(paper.get(0).settings());
    assertThat(paper).extracting(Experiment::realizations).containsOnly(500);
  }

  @Test
  void theComparisonRunsAndDrawsEveryPrecoder() throws IOException {
    Experiment comparison = under("all-precoders.yaml").get(0);
    List<String> types = Precoders.all().stream().map(PrecoderProvider::type).toList();
    assertThat(comparison.precoders())
        .extracting(precoder -> precoder.spec().type())
        .containsExactlyInAnyOrderElementsOf(types);
    assertThat(comparison.figures())
        .flatExtracting(figure -> figure.filter().get("precoder"))
        .containsAll(types);
  }

  @Test
  void theRayleighExperimentHasEveryRowOfItsReference() throws IOException {
    Experiment rayleigh = under("rayleigh.yaml").get(0);
    List<String> rows = Files.readAllLines(ROOT.resolve("reference/rayleigh-ber.csv"));
    assertThat(rayleigh.settings().noiseDbm()).isZero();
    assertThat(rows.subList(1, rows.size()))
        .isNotEmpty()
        .allSatisfy(
            row -> {
              String[] cells = row.split(",");
              assertThat(rayleigh.precoders())
                  .extracting(LabelledPrecoder::label)
                  .contains(cells[0]);
              assertThat(rayleigh.grid().powerDbm()).contains(Double.valueOf(cells[1]));
            });
  }

  @Test
  void everyExampleInTheManualIsValid() throws IOException {
    List<Experiment> examples =
        Pattern.compile("```yaml\n(.*?)```", Pattern.DOTALL)
            .matcher(manual())
            .results()
            .map(block -> Yaml.parse(block.group(1)))
            .toList();
    assertThat(examples).isNotEmpty();
  }

  @Test
  void theManualNamesEveryKey() throws IOException {
    assertThat(manual())
        .contains(
            Stream.of(
                    Vocabulary.TOP,
                    Vocabulary.CHANNELS,
                    Vocabulary.SWEEP,
                    Vocabulary.STOP,
                    Vocabulary.FIGURE)
                .flatMap(List::stream)
                .map(key -> "`" + key + "`")
                .toList());
  }

  private static String manual() throws IOException {
    return Files.readString(ROOT.resolve("docs/experiments.md"));
  }
}
