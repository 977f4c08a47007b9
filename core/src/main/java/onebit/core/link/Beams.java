package onebit.core.link;

import onebit.core.linalg.BlockPlusLowRank;
import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.HermitianMatrix;
import onebit.core.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/** One beam a user, and the coupling that they cause. */
public final class Beams {
  private final ComplexMatrix directions;
  private final double[] squaredNorms;
  private final Coupling coupling;
  private final @Nullable BlockPlusLowRank factors;

  Beams(
      ComplexMatrix directions,
      double[] squaredNorms,
      Coupling coupling,
      @Nullable BlockPlusLowRank factors) {
    this.directions = directions;
    this.squaredNorms = squaredNorms;
    this.coupling = coupling;
    this.factors = factors;
  }

  /** The same beams, with a form of their directions that makes the covariance cheaper. */
  Beams factoredAs(BlockPlusLowRank form) {
    return new Beams(directions, squaredNorms, coupling, form);
  }

  public Coupling coupling() {
    return coupling;
  }

  /** K x N: each beam as a row, whose squared norm is its user's power. */
  public ComplexMatrix streams(double[] powersWatts) {
    return directions.scaleRows(Vectors.sqrt(weights(powersWatts)));
  }

  /** The covariance of those streams at the antennas. */
  public HermitianMatrix covariance(double[] powersWatts) {
    return factors == null
        ? HermitianMatrix.gram(streams(powersWatts))
        : factors.gram(weights(powersWatts));
  }

  private double[] weights(double[] powersWatts) {
    return Vectors.tabulate(powersWatts.length, k -> powersWatts[k] / squaredNorms[k]);
  }
}
