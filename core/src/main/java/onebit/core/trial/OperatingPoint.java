package onebit.core.trial;

import java.io.Serializable;
import java.util.Comparator;

/** One point of a sweep: K, N_BS, P_BS and the channel error α. Points are ordered by these. */
public record OperatingPoint(int users, int antennas, double powerDbm, double csiError)
    implements Serializable, Comparable<OperatingPoint> {
  private static final Comparator<OperatingPoint> ORDER =
      Comparator.comparingInt(OperatingPoint::users)
          .thenComparingInt(OperatingPoint::antennas)
          .thenComparingDouble(OperatingPoint::powerDbm)
          .thenComparingDouble(OperatingPoint::csiError);

  @Override
  public int compareTo(OperatingPoint other) {
    return ORDER.compare(this, other);
  }
}
