package onebit.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import onebit.submit.Command.Running;
import org.junit.jupiter.api.Test;

class RecoveryIT {
  private static final String STACK_TRACE = "\tat ";

  @Test
  void aFolderIsRefusedWhileItsDriverLivesAndResumedOnceItIsKilled() throws Exception {
    Path out = Installation.newFolder("killed driver");
    GateFolder gate = GateFolder.closed();
    try (Running driver = Study.run(out).add(gate.setting("driver")).start()) {
      driver.await(
          () -> !gate.waiting().isEmpty() && Files.exists(out.resolve("commits/000001.json")));
      assertThat(gate.waiting()).containsExactly(driver.process().pid());
      assertThat(Study.run(out).exitsWith(2)).contains("in use").doesNotContain(STACK_TRACE);
    }
    assertThat(out.resolve("rates.csv")).doesNotExist();
    Map<String, String> committed = Installation.contentOf(out.resolve("commits"));

    Study.run(out).succeeds();

    assertThat(Installation.contentOf(out.resolve("commits"))).containsAllEntriesOf(committed);
    Study.assertSameTables(out);
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamedAndKeepsItsResults() throws Exception {
    Path out = Installation.newFolder("read-only").resolve("run");
    new Command(out.getParent(), "cp", "-R", Study.REFERENCE, out).succeeds();
    Map<String, String> before = Installation.contentOf(out);
    new Command(out, "chmod", "-R", "a=rX", ".").succeeds();
    try {
      Command topUp = Study.run(out).add("--set", "realizations=20").under(unprivileged());
      assertThat(topUp.exitsWith(2)).contains(out.toString(), "writ").doesNotContain(STACK_TRACE);
    } finally {
      new Command(out, "chmod", "-R", "u+w", ".").succeeds();
    }
    assertThat(Installation.contentOf(out)).isEqualTo(before);
  }

  /** Permissions do not bind root, which therefore runs the command as nobody. */
  private static List<String> unprivileged() {
    return "root".equals(System.getProperty("user.name"))
        ? List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups")
        : List.of();
  }
}
