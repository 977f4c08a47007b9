package onebit.core.link;

/** Conversions between decibels, which users speak, and the linear units of the mathematics. */
public final class Decibels {
  private static final double THERMAL_NOISE_DBM_PER_HZ = -174;

  private Decibels() {}

  public static double toRatio(double db) {
    return StrictMath.pow(10, db / 10);
  }

  public static double fromRatio(double ratio) {
    return 10 * StrictMath.log10(ratio);
  }

  public static double toWatts(double dbm) {
    return toRatio(dbm - 30);
  }

  public static double toDbm(double watts) {
    return fromRatio(watts) + 30;
  }

  /** The noise power at a receiver. */
  public static double thermalNoiseDbm(double bandwidthHz, double noiseFigureDb) {
    return THERMAL_NOISE_DBM_PER_HZ + fromRatio(bandwidthHz) + noiseFigureDb;
  }
}
