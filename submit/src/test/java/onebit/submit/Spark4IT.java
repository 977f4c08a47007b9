package onebit.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import onebit.submit.Command.Running;
import org.junit.jupiter.api.Test;

class Spark4IT extends StandaloneContract {
  Spark4IT() throws IOException {
    super(new StandaloneCluster(Installation.SPARK_JARS, "2.13"));
  }

  @Override
  Command withSpark(Command launcher) {
    return launcher.add(cluster.defaults()).shortLived();
  }

  @Override
  void assertSameNumbers(Path run) {
    Study.assertSameTables(run);
  }

  @Test
  void embeddedSparkOnAClusterOutlivesAKilledExecutor() throws Exception {
    Path out = Installation.newFolder("killed executor");
    GateFolder gate = GateFolder.closed();
    Command run = Study.run(out).add("--master", cluster.url(), gate.setting("executor"));
    try (Running driver = withSpark(run).start()) {
      driver.await(() -> !gate.waiting().isEmpty());
      ProcessHandle executor = cluster.executor(gate.waiting().get(0));
      assertThat(executor.destroyForcibly()).isTrue();
      executor.onExit().join();
      gate.release();
      driver.exitsWith(0);
    }
    Study.assertSameTables(out);
  }
}
