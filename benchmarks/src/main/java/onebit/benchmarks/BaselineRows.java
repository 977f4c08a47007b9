package onebit.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.formats.ChannelFiles;
import onebit.datasets.source.ChannelSource;
import onebit.datasets.source.ReadOptions;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The twelve rows of reference/baseline.py, on the same first drops of the same file. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class BaselineRows {
  private static final int DROPS = 20;

  @Param("drops.mat")
  public String file;

  @Param({"opt", "opt-dummy", "zf-opt-pwr", "squid"})
  public String precoder;

  @Param({"4", "10", "15"})
  public int users;

  private final List<ComplexMatrix> channels = new ArrayList<>();
  private Workload workload;

  @Setup
  public void read() throws IOException {
    workload = new Workload(precoder);
    try (ChannelSource source = ChannelFiles.open(file, new ReadOptions("H", null))) {
      for (int drop = 0; drop < DROPS; drop++) {
        ComplexMatrix stored = source.read(drop);
        channels.add(stored.topLeft(users, stored.columns()));
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(DROPS)
  public void realization(Blackhole results) {
    workload.run(channels, results);
  }
}
