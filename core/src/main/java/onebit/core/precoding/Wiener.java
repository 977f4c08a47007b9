package onebit.core.precoding;

import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.HermitianMatrix;
import onebit.core.linalg.Vectors;

/**
 * {@code wiener}: the streams Hᴴ (H Hᴴ + K σ² / P_BS I)⁻¹, quantized, with equal antenna power and
 * no dither.
 */
public record Wiener() implements LinearPrecoder {
  @Override
  public Design design(Problem problem) {
    return problem.shared(this, Design.class, () -> regularizedInverse(problem));
  }

  private static Design regularizedInverse(Problem problem) {
    ComplexMatrix channel = problem.channel();
    double loading = problem.users() * problem.noiseWatts() / problem.powerWatts();
    ComplexMatrix rows =
        HermitianMatrix.product(channel, channel.adjoint())
            .loadedInverse(Vectors.filled(problem.users(), loading))
            .times(channel);
    return Design.of(new QuantizerInput(rows), problem.powerWatts(), AntennaPower.EQUAL, 0);
  }
}
