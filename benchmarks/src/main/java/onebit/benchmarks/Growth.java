package onebit.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import onebit.core.linalg.ComplexMatrix;
import onebit.datasets.model.ChannelModel;
import onebit.datasets.model.ChannelModels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The same work on generated UMa drops of growing size. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class Growth {
  private static final int DROPS = 3;

  @Param({"opt", "opt-dummy", "zf-opt-pwr", "squid"})
  public String precoder;

  /** K x N. */
  @Param({"8 x 64", "8 x 128", "8 x 256", "8 x 512", "32 x 512", "64 x 512", "64 x 1024"})
  public String shape;

  private List<ComplexMatrix> channels;
  private Workload workload;

  @Setup
  public void generate() {
    int users = Integer.parseInt(shape.substring(0, shape.indexOf(' ')));
    int antennas = Integer.parseInt(shape.substring(shape.lastIndexOf(' ') + 1));
    ChannelModel model = ChannelModels.of(Map.of());
    channels =
        IntStream.range(0, DROPS)
            .mapToObj(drop -> model.generate(1, drop, users, antennas).channel())
            .toList();
    workload = new Workload(precoder);
  }

  @Benchmark
  @OperationsPerInvocation(DROPS)
  public void realization(Blackhole results) {
    workload.run(channels, results);
  }
}
