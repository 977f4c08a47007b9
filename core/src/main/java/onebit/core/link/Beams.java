package onebit.core.link;

import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.Vectors;

/** One beam a user, and the coupling that they cause. */
public final class Beams {
  private final ComplexMatrix directions;
  private final double[] squaredNorms;
  private final Coupling coupling;

  Beams(ComplexMatrix directions, double[] squaredNorms, Coupling coupling) {
    this.directions = directions;
    this.squaredNorms = squaredNorms;
    this.coupling = coupling;
  }

  public Coupling coupling() {
    return coupling;
  }

  /** K x N: each beam as a row, whose squared norm is its user's power. */
  public ComplexMatrix streams(double[] powersWatts) {
    return directions.scaleRows(
        Vectors.tabulate(powersWatts.length, k -> Math.sqrt(powersWatts[k] / squaredNorms[k])));
  }
}
