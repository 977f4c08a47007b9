package onebit.datasets.model;

/** Plane waves that leave the array, each with a complex gain at the first antenna. */
final class Rays {
  final double[] amplitude;
  final double[] phaseDeg;

  /** 0 is broadside, and a positive azimuth leans towards the later columns. */
  final double[] azimuthDeg;

  /** 0 is straight up and 90 the horizon. */
  final double[] zenithDeg;

  private int filled;

  Rays(int count) {
    amplitude = new double[count];
    phaseDeg = new double[count];
    azimuthDeg = new double[count];
    zenithDeg = new double[count];
  }

  void add(double rayAmplitude, double rayPhaseDeg, double rayAzimuthDeg, double rayZenithDeg) {
    amplitude[filled] = rayAmplitude;
    phaseDeg[filled] = rayPhaseDeg;
    azimuthDeg[filled] = rayAzimuthDeg;
    zenithDeg[filled] = rayZenithDeg;
    filled++;
  }

  int count() {
    return amplitude.length;
  }
}
