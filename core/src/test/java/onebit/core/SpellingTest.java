package onebit.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SpellingTest {
  private static final List<String> KEYS = List.of("seed", "users", "power_dbm", "realizations");

  @Test
  void slipsOfTheHandFindTheirName() {
    assertThat(Spelling.nearest("realisations", KEYS)).contains("realizations");
    assertThat(Spelling.nearest("sede", KEYS)).contains("seed");
    assertThat(Spelling.nearest("user", KEYS)).contains("users");
    assertThat(Spelling.nearest("Power-dBm", KEYS)).contains("power_dbm");
  }

  @Test
  void anUnrelatedWordGetsNoSuggestion() {
    assertThat(Spelling.nearest("colour", KEYS)).isEmpty();
    assertThat(Spelling.nearest("", KEYS)).isEmpty();
  }

  @Test
  void adviceAlwaysListsTheKnownNames() {
    assertThat(Spelling.advice("sede", KEYS))
        .isEqualTo("did you mean 'seed'? Choose from seed, users, power_dbm, realizations");
    assertThat(Spelling.advice("colour", KEYS))
        .isEqualTo("choose from seed, users, power_dbm, realizations");
  }
}
