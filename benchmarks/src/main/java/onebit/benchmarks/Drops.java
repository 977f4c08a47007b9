package onebit.benchmarks;

import java.util.Map;
import onebit.datasets.model.ChannelModel;
import onebit.datasets.model.ChannelModels;
import onebit.datasets.model.Drop;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One UMa drop of 16 users and 128 antennas. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class Drops {
  @Param({"uma-los", "uma-nlos"})
  public String model;

  private ChannelModel generator;
  private int realization;

  @Setup
  public void configure() {
    generator = ChannelModels.of(Map.of("model", model));
  }

  @Benchmark
  public Drop drop() {
    return generator.generate(1, realization++, 16, 128);
  }
}
