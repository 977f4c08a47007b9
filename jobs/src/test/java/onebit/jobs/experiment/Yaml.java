package onebit.jobs.experiment;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.List;
import onebit.core.BadInputException;
import onebit.datasets.source.Location;
import org.assertj.core.api.ThrowableAssertAlternative;

/** Experiments from text, as if it were the file {@code /study/test.yaml}. */
final class Yaml {
  static final Location FOLDER = Location.of("/study");

  private Yaml() {}

  static Experiment parse(String text, String... overrides) {
    return ExperimentFile.parse(text, "test.yaml", FOLDER, List.of(overrides));
  }

  static ThrowableAssertAlternative<BadInputException> refused(String text, String... overrides) {
    return assertThatExceptionOfType(BadInputException.class)
        .isThrownBy(() -> parse(text, overrides));
  }
}
