package onebit.benchmarks;

import java.util.List;
import java.util.Map;
import onebit.core.precoding.Problem;
import onebit.datasets.model.ChannelModels;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.infra.Blackhole;

/** 64 users and 1024 antennas, with all that the precoders share kept alive as a sweep keeps it. */
public class LargestTask {
  static final List<String> PRECODERS =
      List.of(
          "opt",
          "opt-dither",
          "zf-opt-pwr",
          "zf-zf-pwr",
          "zf-equal-pwr",
          "squid",
          "opt-dummy",
          "opt-dummy-equal-pwr");

  @Benchmark
  public void realization(Blackhole results) {
    Problem problem =
        Workload.problem(ChannelModels.of(Map.of()).generate(1, 0, 64, 1024).channel());
    for (String type : PRECODERS) {
      new Workload(type).run(problem, results);
    }
  }
}
