package onebit.datasets.model;

import java.util.List;
import onebit.core.linalg.ComplexMatrix;

/**
 * One realization.
 *
 * @param channel users x antennas
 * @param users where each user stands; empty when the channel has no geometry
 */
public record Drop(ComplexMatrix channel, List<Placement> users) {

  /** A user as seen from the base station, with azimuth 0 at broadside. */
  public record Placement(double groundRangeM, double azimuthDeg, boolean lineOfSight) {}
}
