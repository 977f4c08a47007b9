package onebit.jobs.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StopRuleTest {
  private final StopRule rule = new StopRule(1000, 0.05);

  @Test
  void looksFollowAFixedScheduleAndEndAtTheLimit() {
    assertThat(IntStream.rangeClosed(0, 2000).filter(rule::looksAt))
        .containsExactly(50, 100, 150, 200, 300, 400, 600, 800, 1000);
  }

  @Test
  void trialsBeyondTheFirstPreciseLookAreNotUsed() {
    assertThat(rule.used(730, count -> count >= 170)).isEqualTo(200);
    assertThat(rule.used(730, count -> false)).isEqualTo(730);
    assertThat(rule.used(5000, count -> false)).isEqualTo(1000);
  }
}
