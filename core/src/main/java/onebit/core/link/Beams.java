package onebit.core.link;

import onebit.core.linalg.ComplexMatrix;
import onebit.core.linalg.Vectors;

/**
 * One beam a user, and the coupling that they cause.
 *
 * @param rows K x N, each of unit norm
 */
public record Beams(ComplexMatrix rows, Coupling coupling) {
  /** The rows, each carrying its user's power. */
  public ComplexMatrix streams(double[] powersWatts) {
    return rows.scaleRows(Vectors.sqrt(powersWatts));
  }
}
