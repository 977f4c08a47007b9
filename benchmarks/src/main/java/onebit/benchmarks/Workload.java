package onebit.benchmarks;

import java.util.List;
import java.util.Map;
import onebit.core.catalog.Precoders;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.Vectors;
import onebit.core.link.Decibels;
import onebit.core.modem.Modulation;
import onebit.core.modem.SymbolBlock;
import onebit.core.precoding.LinearPrecoder;
import onebit.core.precoding.Precoder;
import onebit.core.precoding.PrecoderSpec;
import onebit.core.precoding.Problem;
import onebit.core.precoding.SymbolPrecoder;
import onebit.core.random.RandomStream;
import org.openjdk.jmh.infra.Blackhole;

/**
 * What reference/baseline.py does for one channel, at 24 dBm: a design and its exact SQINR, or the
 * antenna signal for 100 fresh 16-QAM symbols a user. Nothing is shared between channels.
 */
final class Workload {
  private static final double NOISE_WATTS = Decibels.toWatts(Decibels.thermalNoiseDbm(8e6, 0));
  private static final double POWER_WATTS = Decibels.toWatts(24);
  private static final double TARGET = Decibels.toRatio(3);
  private static final int SYMBOLS = 100;

  private final Precoder precoder;
  private final RandomStream random = RandomStream.of(0, 0, "benchmark", 0);

  Workload(String type) {
    precoder = Precoders.create(new PrecoderSpec(type, Map.of()));
  }

  static Problem problem(ComplexMatrix channel) {
    return new Problem(channel, NOISE_WATTS, POWER_WATTS, Vectors.filled(channel.rows(), TARGET));
  }

  void run(List<ComplexMatrix> channels, Blackhole results) {
    for (ComplexMatrix channel : channels) {
      run(problem(channel), results);
    }
  }

  void run(Problem problem, Blackhole results) {
    if (precoder instanceof LinearPrecoder linear) {
      results.consume(linear.design(problem).exactSqinr(problem.channel(), NOISE_WATTS));
    } else {
      results.consume(((SymbolPrecoder) precoder).precode(problem, symbols(problem.users())));
    }
  }

  private ComplexMatrix symbols(int users) {
    int[][] words = new int[users][SYMBOLS];
    for (int[] row : words) {
      for (int at = 0; at < SYMBOLS; at++) {
        row[at] = random.below(1 << SymbolBlock.WORD_BITS);
      }
    }
    return new SymbolBlock(Modulation.QAM16, words).symbols();
  }
}
